package org.fw4j.algorithms.internal.iterate;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fw4j.algorithms.Line;
import org.fw4j.algorithms.StepSize;
import org.fw4j.algorithms.internal.loss.LinearLoss;
import org.fw4j.algorithms.internal.objective.EvaluatedPoint;
import org.fw4j.lmo.internal.linalg.Kernels;
import org.fw4j.lmo.internal.linalg.Norms;
import org.jspecify.annotations.Nullable;

/**
 * The iterate for a loss of a linear map. The image of the point moves with it, and the line search runs there, so only
 * a gradient that someone asks for costs a pass over the matrix.
 */
final class LossIterate extends Steerable {
    private static final int MOVES_BETWEEN_MAPPINGS = 256;

    /** The ends of a shorter segment are too close for their difference to give its direction. */
    private static final double SHORT_SEGMENT = 1e-6;

    private final LinearLoss loss;
    private final double[] x;
    private final double[] gradient;
    private final GeneralIterate image;
    private final EvaluatedPoint mapped;
    private double[] trial = new double[0];
    private boolean imageIsAimed;
    private boolean overwritten;
    private int movesSinceMapping;
    private int repairs;
    private long version;
    private long gradientVersion = -1;

    LossIterate(LinearLoss loss, boolean convex, double[] start) {
        super(start.length);
        this.loss = loss;
        x = start;
        gradient = new double[x.length];
        image = new GeneralIterate(convex ? loss.rowSum() : loss.rowSum().nonConvex(), loss.map(x, loss.newImage()));
        mapped = new EvaluatedPoint(loss.rowSum(), loss.newImage());
    }

    /** Returns the iterate of the image. */
    GeneralIterate image() {
        if (overwritten) {
            overwritten = false;
            mapAnew();
        }
        return image;
    }

    /** Takes the image of the next segment from those of the atoms. */
    void aimImage(AtomImages images, double[] change, double[] endWeights) {
        images.combine(change, image.direction());
        images.combine(endWeights, image.end());
        imageIsAimed = true;
    }

    boolean hasGradient() {
        return gradientVersion == version;
    }

    @Override
    public double[] point() {
        return x;
    }

    @Override
    public double value() {
        return image().value();
    }

    @Override
    public double[] gradient() {
        if (!hasGradient()) {
            loss.pullBack(image().gradient(), gradient);
            gradientVersion = version;
        }
        return gradient;
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public void settle() {
        if (movesSinceMapping > 0 && mapAnew()) {
            version++;
        }
    }

    @Override
    public int repairs() {
        return repairs;
    }

    @Override
    public @Nullable String fault() {
        return image.fault();
    }

    /** The caller only forms the same point anew. */
    @Override
    double[] overwrite() {
        version++;
        overwritten = true;
        return x;
    }

    @Override
    public double move(double slope, double maxStep, StepSize stepSize, int iteration) {
        double step = aimed(maxStep).move(slope, maxStep, line -> new Lifted(line).stepBy(stepSize), iteration);
        if (step > 0) {
            place(step / maxStep, x);
            version++;
            if (++movesSinceMapping == MOVES_BETWEEN_MAPPINGS) {
                settle();
            }
        }
        return step;
    }

    @Override
    public Segment line(double slope, double maxStep, int iteration) {
        return new Lifted(aimed(maxStep).line(slope, maxStep, iteration));
    }

    private GeneralIterate aimed(double maxStep) {
        double[] from = image().point();
        if (!imageIsAimed) {
            loss.map(end, image.end());
            if (maxStep < SHORT_SEGMENT) {
                loss.map(direction, image.direction());
            } else {
                Kernels.subtract(image.end(), from, image.direction());
                Kernels.scale(1 / maxStep, image.direction());
            }
        }
        imageIsAimed = false;
        return image;
    }

    /** Removes the drift between the point and its image, unless rounding would put that outside the loss's domain. */
    private boolean mapAnew() {
        movesSinceMapping = 0;
        double[] fresh = loss.map(x, mapped.reset());
        if (Arrays.equals(fresh, image.point()) || !mapped.isRegular()) {
            return false;
        }
        double allowed = DRIFT * Norms.largestMagnitude(fresh);
        double[] kept = image.point();
        repairs += IntStream.range(0, kept.length).anyMatch(i -> Math.abs(kept[i] - fresh[i]) > allowed) ? 1 : 0;
        System.arraycopy(fresh, 0, image.overwrite(), 0, fresh.length);
        return true;
    }

    /** The line of the image, with the lengths and points that a step size expects. */
    private final class Lifted extends Segment {
        private final Line line;

        Lifted(Line line) {
            super(line.iteration(), line.maxStep(), line.slope(), LossIterate.this::direction);
            this.line = line;
        }

        @Override
        public double value() {
            return line.value();
        }

        @Override
        public OptionalDouble curvature() {
            return OptionalDouble.empty();
        }

        @Override
        public boolean isConvex() {
            return line.isConvex();
        }

        @Override
        public double valueAt(double step) {
            return line.valueAt(step);
        }

        @Override
        public double slopeAt(double step) {
            return line.slopeAt(step);
        }

        @Override
        public double[] pointAt(double step) {
            trial = trial.length == x.length ? trial : new double[x.length];
            place(Math.max(0, step) / maxStep(), trial);
            return trial;
        }
    }
}
