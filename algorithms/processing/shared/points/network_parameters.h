#pragma once

#include "methods/shared/network/network_search.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"

/// Streets and streams as the network of a run.
namespace clusterscope {

/// A tolerance of this name, and SPLIT_CROSSINGS.
void declareJoinRules(ParameterSchema& schema, const QString& tolerance);

/// LINES, TOLERANCE, SPLIT_CROSSINGS and SNAP_DISTANCE.
void declareNetwork(ParameterSchema& schema);

/// GAPS, NETWORK_LENGTH, NUM_PIECES and NUM_POINTS.
void declareNetworkOutputs(ParameterSchema& schema);

/// A layer of lines as a network. Reading it tells of its pieces, and of lines that look joined but are not.
class NetworkLayer {
public:
    /// `name` and `tolerance` are those of the parameters. With an area, only the lines within it are taken.
    NetworkLayer(const Run& run, const QString& name, const QString& tolerance, const Plane& plane,
                 const Region* area = nullptr);
    NetworkLayer(const NetworkLayer&) = delete;
    NetworkLayer& operator=(const NetworkLayer&) = delete;

    const Source& source() const { return mSource; }
    const LineNetwork& network() const { return mNetwork; }
    const NetworkSearch& search() const { return mSearch; }
    const NetworkGaps& gaps() const { return mGaps; }
    std::uint32_t rowOfLine(std::uint32_t line) const { return mRows[line]; }

private:
    LineNetwork read(const Run& run, const QString& tolerance, const Plane& plane, const Region* area);
    void tellOfJoins(const Run& run, const QString& tolerance, const Plane& plane) const;

    const Source& mSource;
    std::vector<std::uint32_t> mRows;
    LineNetwork mNetwork;
    NetworkSearch mSearch;
    NetworkGaps mGaps;
};

/// Those of some points that are within SNAP_DISTANCE of a line.
struct PointsOnNetwork {
    std::vector<NetworkSpot> spots;
    std::vector<Point> places;
    std::vector<double> moves;
    /// Where each was among all the points.
    std::vector<std::uint32_t> indices;

    PointsOnNetwork(const Run& run, const NetworkLayer& lines, std::span<const Point> points);
};

/// The network that declareNetwork() asks for, within the study area, with the points on it.
struct NetworkStudy {
    /// Tells how far the points were moved and how many were left out.
    NetworkStudy(const Run& run, const PointSet& all);

    /// Puts it in the verdict if they were moved far beside the distance that is analysed.
    void doubtMoves(const Run& run, double distance) const;
    /// The outputs of declareNetworkOutputs().
    void write(Run& run) const;

    const PointSet& points;
    NetworkLayer lines;
    PointsOnNetwork on;
};

/// The segments of a network, for a map.
std::vector<Line> linesOf(const LineNetwork& network);

} // namespace clusterscope
