package org.fw4j.solvers.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Norm;
import org.fw4j.modeling.Cone;
import org.fw4j.modeling.Region;
import org.fw4j.solvers.internal.linalg.ConeColumns;
import org.fw4j.solvers.internal.linalg.Form;
import org.jspecify.annotations.Nullable;

/** A cone divided by the power of two that brings its scale near 1. Entry 0, the head, bounds the norm of the tail. */
final class ScaledCone {
    enum Kind {
        /** The head is a constant. */
        ELLIPSOID,
        /** The head is the last entry plus a positive constant, so it bounds a sum of squares. */
        PARABOLOID,
        GENERAL
    }

    private static final int MOST_IMBALANCE = 6;

    /** Terms that add up to this many times the cone's scale lose nothing that matters in a plain sum. */
    private static final double MOST_PLAIN = 8;

    final int constraint;
    final Kind kind;
    final int[][] columns;
    final double[][] values;
    final double[] constants;
    final ConeColumns byVariable;

    /** The binary logarithm of what the cone was divided by. */
    final int exponent;

    /** The power of two that was moved between the factors of the rotation. It multiplies a paraboloid's width. */
    final int widening;

    /** The size below which the squared entries count as zero, and are judged absolutely. */
    final double unit;

    /** Present for a paraboloid and for a rotated cone. */
    private final @Nullable Rotation rotation;

    /** Takes a cone of a region, and for each variable a change that is sizeable for it. */
    ScaledCone(Region region, int constraint, IntToDoubleFunction step, int widening) {
        this.widening = widening;
        Cone cone = region.cone(constraint).orElseThrow();
        this.constraint = constraint;
        kind = kindOf(cone);
        columns = IntStream.range(0, cone.size()).mapToObj(cone::columns).toArray(int[][]::new);
        values = IntStream.range(0, cone.size()).mapToObj(cone::coefficients).toArray(double[][]::new);
        constants = IntStream.range(0, cone.size()).mapToDouble(cone::constant).toArray();
        int partner = Rotation.partnerIn(columns, values);
        rotation = partner == 0 ? null : new Rotation(partner, columns[0], values, constants);
        if (rotation != null && widening != 0) {
            rotation.widen(widening);
        }
        double least = leastEntry(region, step);
        double size = width() > 0 ? width() : least;
        exponent = size < Double.MAX_VALUE ? Math.getExponent(size) : 0;
        unit = kind == Kind.PARABOLOID ? Math.min(1, Math.scalb(least, -exponent)) : 1;
        for (int k = 0; k < constants.length; k++) {
            for (int at = 0; at < values[k].length; at++) {
                values[k][at] = Math.scalb(values[k][at], -exponent);
            }
            constants[k] = Math.scalb(constants[k], -exponent);
        }
        byVariable = new ConeColumns(columns, values);
    }

    /** Returns the same cone over the variables of a prepared region. */
    ScaledCone(ScaledCone other, PreparedRegion prepared) {
        constraint = other.constraint;
        kind = other.kind;
        columns = other.columns;
        constants = other.constants;
        exponent = other.exponent;
        unit = other.unit;
        widening = other.widening;
        values = new double[columns.length][];
        for (int k = 0; k < values.length; k++) {
            values[k] = new double[columns[k].length];
            for (int at = 0; at < values[k].length; at++) {
                values[k][at] = prepared.toUser(columns[k][at], other.values[k][at]);
            }
        }
        rotation = other.rotation == null ? null : new Rotation(other.rotation.partner, columns[0], values, constants);
        byVariable = new ConeColumns(columns, values);
    }

    static Kind kindOf(Cone cone) {
        int last = cone.size() - 1;
        if (cone.columns(0).length == 0) {
            return Kind.ELLIPSOID;
        }
        boolean parallel = Arrays.equals(cone.columns(0), cone.columns(last))
                && Arrays.equals(cone.coefficients(0), cone.coefficients(last));
        return parallel && cone.constant(0) > cone.constant(last) ? Kind.PARABOLOID : Kind.GENERAL;
    }

    /** Returns an ellipsoid's radius, or a paraboloid's head less its last entry; otherwise 0. */
    double width() {
        return kind == Kind.GENERAL ? 0 : constants[0] - (kind == Kind.ELLIPSOID ? 0 : constants[size() - 1]);
    }

    /** Returns the widening that suits an optimum. A rotated cone keeps its own at its edge, where none would suit. */
    int wideningAt(double[] x, double tolerance) {
        if (rotation == null) {
            return widening;
        }
        double[] entries = entriesAt(x);
        if (kind == Kind.PARABOLOID) {
            return wideningFor(Math.max(unit, rotation.spread(entries)));
        }
        double ratio = imbalance(entries, 1);
        boolean losesDigits = Math.abs(Math.getExponent(ratio)) > MOST_IMBALANCE
                && rotation.spread(entries) > 0.5
                && rotation.excess(rotation.spread(entries), unit, x, false) > -ConicNewton.NEAR;
        return losesDigits || !holds(x, tolerance) ? wideningFor(ratio) : widening;
    }

    /** Returns the widening after a factor has been found to be off by a ratio. */
    int wideningFor(double ratio) {
        int off = Math.getExponent(ratio);
        boolean suits = Math.abs(off) <= (kind == Kind.PARABOLOID ? MOST_IMBALANCE : 2);
        return suits || rotation == null
                ? widening
                : widening + rotation.possiblePart(Math.max(-64, Math.min(off, 64)));
    }

    /** Returns the ratio by which the factors of a rotated cone are off, and 1 for any other. */
    double imbalance(double[] entries, double leastSpread) {
        return rotation == null ? 1 : rotation.imbalance(entries, leastSpread);
    }

    /** Returns the entry that forms the factors with the head, or 0. */
    int partner() {
        return rotation == null ? 0 : rotation.partner;
    }

    /** Returns the first factor for the sign -1, and the second for 1. Without a rotation both are the head. */
    Form factor(int sign) {
        return rotation == null ? form(0) : rotation.factor(sign);
    }

    Form form(int entry) {
        return new Form(columns[entry], values[entry], constants[entry]);
    }

    /** The size of a rotation's factors says nothing, so only its squares count, or their value if they are fixed. */
    private double leastEntry(Region region, IntToDoubleFunction step) {
        double least = Double.MAX_VALUE;
        double fixed = 0;
        for (int k = 0; k < columns.length; k++) {
            if (rotation != null && (k == 0 || k == rotation.partner)) {
                continue;
            }
            double largest = 0;
            double value = constants[k];
            for (int at = 0; at < columns[k].length; at++) {
                largest = Math.max(largest, Math.abs(values[k][at]) * step.applyAsDouble(columns[k][at]));
                value += values[k][at] * region.lowerBound(columns[k][at]);
            }
            least = largest > 0 ? Math.min(least, largest) : least;
            fixed = Math.hypot(fixed, value);
        }
        return least == Double.MAX_VALUE && fixed > 0 ? fixed : least;
    }

    int size() {
        return constants.length;
    }

    /** Tells whether the cone is only a set of equalities, or empty. */
    boolean isFlat() {
        return kind == Kind.ELLIPSOID && constants[0] <= 0;
    }

    /** Returns the entries at a point, each rounded once, as a proof needs them. */
    double[] entriesAt(double[] x) {
        double[] entries = new double[size()];
        Arrays.setAll(entries, k -> form(k).at(x));
        return entries;
    }

    /** Returns the entries at a point to some 14 digits of the cone's scale. Only terms that are large cost as much. */
    double[] entriesNear(double[] x) {
        double[] entries = constants.clone();
        double[] magnitudes = new double[entries.length];
        int[] variables = byVariable.variables;
        for (int a = 0; a < variables.length; a++) {
            if (x[variables[a]] != 0) {
                byVariable.addTerms(a, x[variables[a]], entries, magnitudes);
            }
        }
        for (int k = 0; k < entries.length; k++) {
            entries[k] = magnitudes[k] + Math.abs(constants[k]) <= MOST_PLAIN ? entries[k] : form(k).at(x);
        }
        return entries;
    }

    /** Returns the rate at which each entry changes along a direction. */
    double[] entriesAlong(double[] direction) {
        double[] entries = new double[size()];
        Arrays.setAll(entries, k -> form(k).along(direction));
        return entries;
    }

    static double tailNorm(double[] entries) {
        return entries.length == 1 ? 0 : Norm.L2.of(Arrays.copyOfRange(entries, 1, entries.length));
    }

    /** Returns by what share of its scale the tail's norm exceeds the head. It is negative inside the cone. */
    double excess(double[] entries) {
        return (tailNorm(entries) - entries[0]) / scale(entries);
    }

    private double scale(double[] entries) {
        return kind == Kind.GENERAL ? Math.max(1, entries[0]) : 1;
    }

    /** Returns the share by which a direction misses the cone's recession cone. */
    double excessAlong(double[] direction) {
        double[] entries = entriesAlong(direction);
        return rotation == null
                ? excess(entries)
                : Math.max(excess(entries), rotation.excess(rotation.spread(entries), unit, direction, true));
    }

    /** Tells whether a point misses the cone by at most a share of its scale, beside the rounding of coordinates. */
    boolean holds(double[] x, double tolerance) {
        double[] entries = entriesNear(x);
        double excess = excess(entries);
        if (excess <= tolerance && rotation == null) {
            return true;
        }
        double[] terms = new double[size()];
        Arrays.setAll(terms, k -> form(k).termsAt(x));
        if (!(excess <= tolerance + PointCheck.ROUNDING * (terms[0] + tailNorm(terms)) / scale(entries))) {
            return false;
        } else if (rotation == null) {
            return true;
        }
        double spread = Math.max(0, rotation.spread(entries) - PointCheck.ROUNDING * rotation.spread(terms));
        return rotation.excess(spread, unit, x, false) <= tolerance;
    }

    /** Returns an entry's coefficients of some variables, given each variable's place among them, or -1. */
    double[] coefficients(int k, int[] place, int count) {
        double[] entry = new double[count];
        for (int at = 0; at < columns[k].length; at++) {
            if (place[columns[k][at]] >= 0) {
                entry[place[columns[k][at]]] = values[k][at];
            }
        }
        return entry;
    }

    /** Adds a weighted sum of the entries' coefficients to a vector, for some of the variables. */
    void addTransposed(double[] weights, double[] sum, IntPredicate wanted) {
        int[] variables = byVariable.variables;
        for (int a = 0; a < variables.length; a++) {
            if (wanted.test(variables[a])) {
                sum[variables[a]] += byVariable.slope(a, weights);
            }
        }
    }

    /** Returns the rate at which the minimum changes with the constraint's limit, given the dual of the head. */
    double multiplier(Region region, double headDual, double[] x) {
        double head = Math.scalb(form(0).at(x), exponent);
        double written = rotation == null ? head : Math.scalb(rotation.headBefore(widening, x), exponent);
        double slope =
                region.cone(constraint).orElseThrow().isQuadratic() ? 2 * head : widening == 0 ? 1 : head / written;
        double rate = headDual == 0 ? 0 : Math.scalb(headDual, -exponent) / slope;
        return Double.isFinite(region.constraintUpper(constraint)) ? -rate : rate;
    }
}
