package org.fw4j.solvers.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Norm;
import org.fw4j.modeling.Region;
import org.fw4j.solvers.internal.ScaledCone.Kind;
import org.fw4j.solvers.internal.linalg.Form;

/**
 * A polyhedron around one cone, in the lifted form of Vielma, Dunning, Huchette and Lubin (2017). The cone says
 * {@code y[k]^2 <= s[k] t} with the sum of s at most v. Here t and v are the factors of its {@link Rotation}, or both the
 * head. Each of these parabolas is replaced by tangents {@code 2 r y[k] - r^2 t <= s[k]}. A few tangents for each
 * entry do the work of exponentially many for the whole cone.
 */
final class ConeCuts {
    /** The lifted variables are this many times the entries, so that a solver's absolute tolerance means less. */
    private static final double ZOOM = 64;

    /** Tangents are this far apart at least. Between them the error is the square of that. */
    private static final double SPACING = 2e-5;

    /** A cone whose tangents would have to slant more must be widened instead. */
    private static final double MOST_SLANT = 1e7;

    /** Where a factor is zero, each tangent only pushes the other out, so it slants this much more than it must. */
    private static final double STRIDE = 16;

    private static final int MOST_TANGENTS = 32;

    private final ScaledCone cone;
    private final int[] squared;
    private final int count;
    private final List<List<Float>> tangents = new ArrayList<>();

    private double steepest = 1;

    /** The ratio by which the last cut showed the cone's widening to be off. */
    double imbalance = 1;

    /** Where the lifted variables and rows lie in the region that was built last. */
    private int firstColumn;

    private int firstRow;
    private int sumRow;

    ConeCuts(ScaledCone cone) {
        this.cone = cone;
        squared =
                IntStream.range(1, cone.size()).filter(k -> k != cone.partner()).toArray();
        count = squared.length;
        float even = (float) (1 / Math.sqrt(count));
        for (int k = 0; k < count; k++) {
            tangents.add(new ArrayList<>(count == 1 ? List.of(-1f, 1f) : List.of(-1f, 1f, -even, even)));
        }
    }

    /** Adds the tangents that separate some entries, or touch the cone there. Tells whether any is new. */
    boolean cut(double[] entries, boolean isRay) {
        double[] y = Arrays.stream(squared).mapToDouble(k -> entries[k]).toArray();
        double spread = count == 0 ? 0 : Norm.L2.of(y);
        double slant = Math.max(1 / MOST_SLANT, Math.min(slantFor(entries, spread, isRay), MOST_SLANT));
        steepest = Math.max(steepest, slant);
        boolean added = false;
        for (int k = 0; k < count && spread > 0; k++) {
            // The square of a float is exact in a double, so rounding cannot make a tangent cut into the cone.
            float ratio = (float) (slant * y[k] / spread);
            double spacing = slant * SPACING / Math.sqrt(count);
            if (Math.abs(ratio) > spacing
                    && tangents.get(k).stream().allMatch(old -> Math.abs(old - ratio) > spacing)) {
                tangents.get(k).add(ratio);
                added = true;
            }
        }
        return added;
    }

    /** Returns the norm of the new tangents' ratios, and notes what it says of the widening. */
    private double slantFor(double[] entries, double spread, boolean isRay) {
        if (cone.kind == Kind.PARABOLOID) {
            // Tangents of a paraboloid steepen gradually, as a far point says little about where the optimum is.
            double slant = Math.min(isRay ? Double.POSITIVE_INFINITY : spread / cone.width(), 4 * steepest);
            imbalance = Math.max(cone.unit, slant);
            return slant;
        }
        imbalance = cone.imbalance(entries, isRay ? 0 : 1);
        double slant = cone.imbalance(entries, 0);
        boolean atEdge = slant != 1 && Math.abs(entries[cone.partner()]) >= entries[0];
        return !atEdge ? slant : slant > 1 ? slant * STRIDE : slant / STRIDE;
    }

    /** Forgets the older tangents of an entry that has many, and tells whether there was one. */
    boolean trim() {
        boolean any = false;
        for (List<Float> own : tangents) {
            if (own.size() > MOST_TANGENTS) {
                own.subList(4, own.size() - MOST_TANGENTS / 2).clear();
                any = true;
            }
        }
        return any;
    }

    /** Adds the variables t, y[0], s[0], y[1], ..., and the rows. */
    void addTo(Region.Builder builder) {
        String name = "k" + cone.constraint + "_";
        double infinity = Double.POSITIVE_INFINITY;
        boolean general = cone.kind == Kind.GENERAL;
        double width = ZOOM * cone.width();
        double reach = cone.kind == Kind.ELLIPSOID ? Math.max(0, width) : infinity;
        firstColumn = builder.addVariable(name + "t", 0, general ? infinity : 0, false);
        for (int k = 0; k < count; k++) {
            builder.addVariable(name + "y" + k, -reach, reach, false);
            builder.addVariable(name + "s" + k, 0, reach, false);
        }
        int[] shares =
                IntStream.range(0, count).map(k -> firstColumn + 2 * k + 2).toArray();
        sumRow = addRow(builder, name + "sum", cone.factor(1), shares, infinity);
        firstRow = sumRow + 1;
        if (general) {
            addRow(builder, name + "t", cone.factor(-1), new int[] {firstColumn}, 0);
        }
        for (int k = 0; k < count; k++) {
            addRow(builder, name + "e" + k, cone.form(squared[k]), new int[] {firstColumn + 2 * k + 1}, 0);
        }
        for (int k = 0; k < count; k++) {
            int[] columns = {firstColumn, firstColumn + 2 * k + 1, firstColumn + 2 * k + 2};
            for (double ratio : tangents.get(k)) {
                double[] values = {general ? -ratio * ratio : 0, 2 * ratio, -1};
                double limit = width > 0 ? Math.nextUp(ratio * ratio * width) : 0;
                builder.addConstraint(name + k + "@" + ratio, columns, values, -infinity, limit);
            }
        }
    }

    /** Holds the squared entries at zero while bounds keep a factor there, which no number of tangents would do. */
    void follow(Limits limits, RegionSolver solver) {
        if (cone.partner() > 0 && cone.kind == Kind.GENERAL) {
            boolean shut =
                    IntStream.of(-1, 1).anyMatch(sign -> cone.factor(sign).most(limits.lower, limits.upper) <= 0);
            double reach = shut ? 0 : Double.POSITIVE_INFINITY;
            for (int k = 0; k < count; k++) {
                solver.setLimits(firstColumn + 2 * k + 1, -reach, reach);
            }
        }
    }

    /** Lets a zoomed form exceed the sum of some lifted variables by at most a slack. */
    private static int addRow(Region.Builder builder, String name, Form form, int[] lifted, double slack) {
        int length = form.columns().length;
        int[] columns = Arrays.copyOf(form.columns(), length + lifted.length);
        double[] values = new double[columns.length];
        System.arraycopy(lifted, 0, columns, length, lifted.length);
        Arrays.setAll(values, at -> at < length ? ZOOM * form.values()[at] : -1);
        double limit = -ZOOM * form.constant();
        return builder.addConstraint(name, columns, values, limit, limit + slack);
    }

    /** Fills in the lifted variables of a feasible point, with each s as small as its tangents allow. */
    void lift(double[] point) {
        double[] entries = cone.entriesAt(point);
        double t = ZOOM * (cone.kind == Kind.GENERAL ? cone.factor(-1).at(point) : cone.width());
        point[firstColumn] = cone.kind == Kind.GENERAL ? t : 0;
        for (int k = 0; k < count; k++) {
            double y = ZOOM * entries[squared[k]];
            point[firstColumn + 2 * k + 1] = y;
            point[firstColumn + 2 * k + 2] = tangents.get(k).stream()
                    .mapToDouble(r -> r * (2 * y - r * t))
                    .reduce(0, Math::max);
        }
    }

    /** Returns the dual of the cone's head that the duals of the rows add up to. */
    double headDual(double[] duals) {
        double sum = duals[sumRow];
        if (cone.kind == Kind.GENERAL) {
            return ZOOM * (sum + duals[firstRow]);
        }
        double squares = IntStream.range(firstRow, firstRow + count)
                .mapToDouble(i -> duals[i] * duals[i])
                .sum();
        return ZOOM * (cone.kind == Kind.ELLIPSOID ? Math.sqrt(squares) : sum > 0 ? sum + squares / sum / 4 : 0);
    }
}
