#pragma once

#include "methods/shared/network/network_search.h"
#include "processing/shared/points/point_inputs.h"

/// Streets and streams as the network of a run.
namespace clusterscope {

/// The parameters that make a network of a layer of lines.
struct NetworkInputs {
    /// Declares the layer, the rules by which its lines join, and how far points may be moved to reach them.
    void declare(ParameterSchema& schema);
    /// Declares only the rules, for a layer that the caller has declared.
    void declareJoinRules(ParameterSchema& schema, const Input<Source>& layer, const QString& toleranceName,
                          Section section);
    /// Declares what NetworkStudy::write() writes.
    void declareOutputs(ParameterSchema& schema);

    Input<Source> lines;
    Input<double> tolerance;
    Input<bool> splitCrossings;
    Input<std::optional<double>> snapDistance;
    Output gaps;
};

/// A layer of lines as a network. Reading it tells of its pieces, and of lines that look joined but are not.
class NetworkLayer {
public:
    /// With an area, only the lines within it are taken.
    NetworkLayer(const Run& run, const NetworkInputs& inputs, const Plane& plane, const Region* area = nullptr);
    NetworkLayer(const NetworkLayer&) = delete;
    NetworkLayer& operator=(const NetworkLayer&) = delete;

    const NetworkInputs& inputs() const { return mInputs; }
    const Source& source() const { return mSource; }
    const LineNetwork& network() const { return mNetwork; }
    const NetworkSearch& search() const { return mSearch; }
    const NetworkGaps& gaps() const { return mGaps; }
    std::uint32_t rowOfLine(std::uint32_t line) const { return mRows[line]; }

private:
    LineNetwork read(const Run& run, const Plane& plane, const Region* area);
    void tellOfJoins(const Run& run, const Plane& plane) const;

    NetworkInputs mInputs;
    const Source& mSource;
    std::vector<std::uint32_t> mRows;
    LineNetwork mNetwork;
    NetworkSearch mSearch;
    NetworkGaps mGaps;
};

/// The points that are within the snapping distance of a line, moved onto it.
struct PointsOnNetwork {
    std::vector<NetworkSpot> spots;
    std::vector<Point> places;
    std::vector<double> moves;
    /// The index of each among all the points.
    std::vector<std::uint32_t> indices;

    PointsOnNetwork(const Run& run, const NetworkLayer& lines, std::span<const Point> points);
};

/// The network of a run within the study area, with the points on it.
struct NetworkStudy {
    /// Tells how far the points were moved and how many were left out.
    NetworkStudy(const Run& run, const NetworkInputs& inputs, const PointInputs& pointInputs, const PointSet& all);

    /// Puts it in the verdict if they were moved far beside the distance that is analysed.
    void doubtMoves(const Run& run, double distance) const;
    /// Writes the places where lines do not join, and the numbers that describe the network.
    void write(Run& run) const;

    const PointSet& points;
    NetworkLayer lines;
    PointsOnNetwork on;
};

/// The segments of a network, for a map.
std::vector<Line> linesOf(const LineNetwork& network);

} // namespace clusterscope
