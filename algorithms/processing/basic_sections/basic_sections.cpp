#include "io/layers/shapes.h"
#include "methods/shared/geometry/ellipse.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/points/section_parameters.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class BasicSectionsAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "basicsections",
            .name = tr("Basic sections of lines"),
            .family = Family::Lines,
            .tags = tr("streams, roads, split, orientation, bearing, linear features"),
            .purpose = tr("Cuts streams or roads into stretches that each have one direction. Use it to see, and to "
                          "tune, the sections that the L-function along lines takes its directions from."),
            .definition = tr("A section ends where the line turns by the given angle or more, or at the first vertex "
                             "where it has reached the given length, or at every vertex. It never runs from one "
                             "feature into another.\n\n"
                             "Its bearing is that from one end vertex to the other, in degrees clockwise from north, "
                             "from 0 to under 180. A closed section takes the long axis of its least-area rectangle."),
            .reference = referencesTo({Work::Li2015}),
            .example = {{"INPUT", "streams.gpkg"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        schema.layer(mainInputName, tr("Lines"), LayerKind::Lines).help(tr("Streams, roads or other linear features."));
        mSections.declare(schema, false);
        mOutput = schema.layerOutput("OUTPUT", tr("Basic sections"), LayerKind::Lines)
                      .help(tr("Each section with the attributes of its line, and section, length and bearing."));
        schema.numberOutput("NUM_SECTIONS", tr("Number of sections"));
        schema.numberOutput("SHORTEST", tr("Length of the shortest section"));
        schema.numberOutput("LONGEST", tr("Length of the longest section"));
    }

    void analyse(Run& run) const override {
        const LineSet lines = readLines(run.source(), nullptr, run.log(), run.reading());
        const std::vector<BasicSection> sections = basicSections(lines.lines, mSections.read(run));

        Table table;
        std::vector<std::uint32_t> rows;
        for (const BasicSection& section : sections) {
            run.progress().step(rows.size(), sections.size());
            rows.push_back(lines.rows[section.line]);
            table.addRow(
                {{"section", rows.size()}, {"length", section.length}, {"bearing", bearingOfAxis(section.axis)}});
        }
        const auto shapeOf = [&](std::size_t row) { return geometryOf(sections[row].vertices, lines.plane); };
        run.write(mOutput, withShapes(inputWith(run.source(), rows, table), wkbLineString, shapeOf),
                  idStyle("section", sections.size(), tr("Section")));

        const auto [shortest, longest] = std::ranges::minmax_element(sections, {}, &BasicSection::length);
        run.results({{"num_sections", sections.size()}, {"shortest", shortest->length}, {"longest", longest->length}});
    }

    SectionInputs mSections;
    Output mOutput;
};

const Registered<BasicSectionsAlgorithm> basicSectionsEntry;

} // namespace
} // namespace clusterscope
