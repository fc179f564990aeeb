#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

namespace clusterscope {

/// A place in the plane. Methods know no units; the readers give them metres.
struct Point {
    double x = 0;
    double y = 0;

    friend auto operator<=>(const Point&, const Point&) = default;
};

inline Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
inline Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
inline Point operator*(Point a, double factor) {
    return {a.x * factor, a.y * factor};
}
inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
inline double squaredDistance(Point a, Point b) {
    return dot(a - b, a - b);
}
inline double distance(Point a, Point b) {
    return std::sqrt(squaredDistance(a, b));
}

inline bool isFinite(Point point) {
    return std::isfinite(point.x) && std::isfinite(point.y);
}

struct Segment {
    Point from;
    Point to;
};

double squaredDistance(Point point, const Segment& segment);

/// An axis-parallel rectangle, edges included. It starts empty.
struct Box {
    double xMin = std::numeric_limits<double>::infinity();
    double yMin = std::numeric_limits<double>::infinity();
    double xMax = -std::numeric_limits<double>::infinity();
    double yMax = -std::numeric_limits<double>::infinity();

    bool isEmpty() const { return xMin > xMax; }
    double width() const { return xMax - xMin; }
    double height() const { return yMax - yMin; }
    double area() const { return width() * height(); }
    Point centre() const { return {(xMin + xMax) / 2, (yMin + yMax) / 2}; }
    bool contains(Point p) const { return p.x >= xMin && p.x <= xMax && p.y >= yMin && p.y <= yMax; }
    Box grown(double margin) const { return {xMin - margin, yMin - margin, xMax + margin, yMax + margin}; }
    void include(Point p) {
        *this = {std::min(xMin, p.x), std::min(yMin, p.y), std::max(xMax, p.x), std::max(yMax, p.y)};
    }
};

using Line = std::vector<Point>;
/// A closed line: the last vertex repeats the first.
using Ring = std::vector<Point>;
/// The outer ring, then the holes.
using Polygon = std::vector<Ring>;
using MultiPolygon = std::vector<Polygon>;

Box boundsOf(std::span<const Point> points);
Box boundsOf(const MultiPolygon& polygons);
double lengthOf(std::span<const Point> line);
/// Positive when the ring runs anticlockwise.
double signedArea(std::span<const Point> ring);
/// Whichever way the rings run.
double areaOf(const MultiPolygon& polygons);
Polygon polygonOf(const Box& box);

} // namespace clusterscope
