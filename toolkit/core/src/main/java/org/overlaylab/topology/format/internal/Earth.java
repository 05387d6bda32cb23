package org.overlaylab.topology.format.internal;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overlaylab.topology.Position;

/** Places on Earth: how files name them, and the delay between two of them. */
final class Earth {
  /** Routers in one city share coordinates, yet no link is free. */
  private static final double LEAST_MS = 0.01;

  static final String SOURCE = "the nodes' latitude and longitude, at 200 km per ms";

  private static final double RADIUS_KM = 6371.0088;

  private Earth() {}

  /** "Lat (deg)" becomes "latitude", and likewise for longitudes. Other names stay. */
  static String axis(String name) {
    List<String> words = Measure.words(name);
    if (!Collections.disjoint(words, List.of("lat", "latitude"))) {
      return "latitude";
    }
    return Collections.disjoint(words, List.of("lon", "lng", "long", "longitude"))
        ? name
        : "longitude";
  }

  /** Whether a place is at latitude 0 and longitude 0, which lie in the open sea. */
  static boolean isOrigin(@Nullable Position at) {
    return at != null && at.geographic() && at.x() == 0 && at.y() == 0;
  }

  /** Whether some place has fractions of a degree. Among such, 0, 0 stands for an unknown one. */
  static boolean areExact(List<Position> places) {
    return places.stream().anyMatch(at -> at.geographic() && at.x() % 1 != 0 && at.y() % 1 != 0);
  }

  /** One way through fibre, by the haversine formula; NaN unless both places are on Earth. */
  static double delayMs(@Nullable Position one, @Nullable Position other) {
    if (one == null || other == null || !one.geographic() || !other.geographic()) {
      return Double.NaN;
    }
    double north = StrictMath.sin(Math.toRadians(other.y() - one.y()) / 2);
    double east = StrictMath.sin(Math.toRadians(other.x() - one.x()) / 2);
    double narrowing =
        StrictMath.cos(Math.toRadians(one.y())) * StrictMath.cos(Math.toRadians(other.y()));
    double angle = StrictMath.asin(Math.min(1, Math.sqrt(north * north + narrowing * east * east)));
    return Math.max(LEAST_MS, 2 * RADIUS_KM * angle / UnitChoice.KM_PER_MS);
  }
}
