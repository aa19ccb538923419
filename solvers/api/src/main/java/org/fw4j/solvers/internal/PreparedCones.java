package org.fw4j.solvers.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.fw4j.modeling.Cone;
import org.fw4j.modeling.Region;
import org.fw4j.modeling.Violation;
import org.fw4j.solvers.SolverOptions;
import org.jspecify.annotations.Nullable;

/**
 * A conic region, prepared as its rows are. Each entry of a cone joins them as a row with the limits that the cone implies,
 * so that the cones have a say in the units, and enclose the variables for the proof of a bound.
 */
public final class PreparedCones {
    /** Implied limits are this much wider than the cone, so that they never bind. */
    private static final double MARGIN = 1 + 0x1p-6;

    final Region region;

    /** The continuous relaxation of the region's rows, followed by the implied ones. */
    final PreparedRegion rows;

    /** The cones over the user's variables, and over those of the prepared rows. */
    final List<ScaledCone> inUserUnits;

    final List<ScaledCone> inOwnUnits;
    final List<TailCurvature> curvatures;

    /** The share of its scale by which a solver's point should miss a cone at most, and by which it may. */
    final double strict;

    final double tolerable;

    /** Bounds in prepared units that {@link FarBounds} found for the present limits. */
    final Limits proven;

    /** The region's own rows, and the implied ones, in the user's units. */
    private final Limits declared;

    /** Prepares a region, in time linear in its size. */
    public PreparedCones(Region region, SolverOptions options) {
        this(region, options, new int[region.constraintCount()]);
    }

    private PreparedCones(Region region, SolverOptions options, int[] widenings) {
        this.region = region;
        Region implied = withImpliedRows(region, widenings);
        declared = new Limits(implied);
        rows = new PreparedRegion(implied, options);
        inUserUnits = IntStream.range(0, region.constraintCount())
                .filter(i -> region.cone(i).isPresent())
                .mapToObj(i -> new ScaledCone(region, i, this::step, widenings[i]))
                .toList();
        inOwnUnits =
                inUserUnits.stream().map(cone -> new ScaledCone(cone, rows)).toList();
        curvatures = inOwnUnits.stream().map(TailCurvature::new).toList();
        proven = new Limits(declared);
        forgetProvenBounds();
        strict = options.feasibilityTolerance();
        // The square of a norm misses its limit by twice as much.
        tolerable = RowTolerances.relative(options) / 4;
    }

    /** Returns any region's rows, with the implied ones after them, in the units that it is solved in. */
    public static PreparedRegion rowsOf(Region region, SolverOptions options) {
        return new PreparedRegion(
                region.hasCones() ? withImpliedRows(region, new int[region.constraintCount()]) : region, options);
    }

    /** Returns the region prepared with a widening for each cone; the same object if it has them already. */
    PreparedCones widened(ToIntFunction<ScaledCone> widening) {
        int[] widenings = new int[region.constraintCount()];
        inUserUnits.forEach(cone -> widenings[cone.constraint] = widening.applyAsInt(cone));
        return inUserUnits.stream().allMatch(cone -> cone.widening == widenings[cone.constraint])
                ? this
                : new PreparedCones(region, rows.options, widenings);
    }

    private double step(int j) {
        double range = region.upperBound(j) - region.lowerBound(j);
        return range == 0 ? 0 : Math.min(range, Math.min(1, rows.unit(j)));
    }

    private static Region withImpliedRows(Region region, int[] widenings) {
        Region linear = region.withoutCones().relaxed();
        Region.Builder builder = new Limits(linear).toBuilder(linear, linear::coefficient, false);
        for (int i = 0; i < region.constraintCount(); i++) {
            Cone cone = region.cone(i).orElse(null);
            if (widenings[i] != 0) {
                // The units of the factors' variables must follow the widening.
                ScaledCone wide = new ScaledCone(region, i, j -> 1, widenings[i]);
                cone = Cone.of(wide.columns, wide.values, wide.constants);
            }
            for (int k = 0; cone != null && k < cone.size(); k++) {
                double reach = k > 0 && cone.columns(0).length == 0
                        ? MARGIN * Math.max(0, cone.constant(0))
                        : Double.POSITIVE_INFINITY;
                double middle = -cone.constant(k);
                reach += reach > 0 ? Math.ulp(middle) : 0;
                builder.addConstraint(
                        "e" + i + "_" + k,
                        cone.columns(k),
                        cone.coefficients(k),
                        k == 0 ? middle : middle - reach,
                        middle + reach);
            }
        }
        return builder.build();
    }

    void forgetProvenBounds() {
        Arrays.fill(proven.lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(proven.upper, Double.POSITIVE_INFINITY);
    }

    /** Returns limits on the region's own variables and rows in prepared units, followed by the implied ones. */
    Limits convert(Limits asked) {
        Limits limits = new Limits(declared);
        for (int k = 0; k < limits.lower.length; k++) {
            if (k < asked.lower.length) {
                limits.set(k, asked.lower[k], asked.upper[k]);
            }
            rows.convert(limits, k);
        }
        rows.cover(limits);
        for (int j = 0; j < rows.variables; j++) {
            limits.set(j, Math.max(limits.lower[j], proven.lower[j]), Math.min(limits.upper[j], proven.upper[j]));
        }
        return limits;
    }

    /** Tells whether a row is one of the user's, or an equality that stands for a cone without an interior. */
    boolean isStated(int row, Limits limits) {
        return row < region.constraintCount() || limits.isFixed(rows.variables + row);
    }

    double[] fromUser(double[] point) {
        double[] x = new double[rows.variables];
        Arrays.setAll(x, j -> rows.fromUser(j, point[j]));
        return x;
    }

    double[] toUser(double[] x) {
        double[] point = new double[rows.variables];
        Arrays.setAll(point, j -> rows.toUser(j, x[j]));
        return point;
    }

    boolean hold(double[] point, double tolerance) {
        return inUserUnits.stream().allMatch(cone -> cone.holds(point, tolerance));
    }

    /**
     * Says which cone some coordinates miss by more than the promised tolerance, or returns null. Cones with other
     * variables are left to a solver.
     */
    public @Nullable String violation(double[] coordinates) {
        for (ScaledCone cone : inUserUnits) {
            boolean known =
                    Arrays.stream(cone.columns).flatMapToInt(Arrays::stream).allMatch(j -> j < coordinates.length);
            if (known && !cone.holds(coordinates, 4 * tolerable)) {
                String name = region.constraintName(cone.constraint);
                return region.violations(Arrays.copyOf(coordinates, region.variableCount()), 0).stream()
                        .filter(found -> found.kind() == Violation.Kind.CONSTRAINT
                                && found.name().equals(name))
                        .map(found -> OutsidePoints.describe("constraint " + name, found.value(), found.limit()))
                        .findFirst()
                        .orElse("constraint " + name + " does not hold");
            }
        }
        return null;
    }
}
