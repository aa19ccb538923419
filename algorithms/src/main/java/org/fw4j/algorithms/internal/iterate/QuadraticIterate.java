package org.fw4j.algorithms.internal.iterate;

import java.util.Arrays;
import org.fw4j.algorithms.Objective;
import org.fw4j.algorithms.StepSize;
import org.fw4j.lmo.Vertex;
import org.fw4j.lmo.internal.linalg.Kernels;

/**
 * The plain iterate for a quadratic. Its gradient is affine, so a step blends the gradients at the two ends, and the one
 * evaluation is at the vertex, where sparsity makes it cheap.
 */
final class QuadraticIterate implements Iterate.Plain {
    private static final int STEPS_BETWEEN_EVALUATIONS = 256;

    private final Objective objective;
    private final Parabola.Source parabolas;
    private final double[] x;
    private final double[] gradient;
    private final double[] end;
    private final double[] direction;
    private final double[] gradientChange;
    private double value;
    private int stepsSinceEvaluation;
    private int repairs;
    private long version;

    QuadraticIterate(Objective objective, double[] start) {
        this.objective = objective;
        parabolas = new Parabola.Source(objective, this);
        x = start;
        gradient = new double[x.length];
        end = new double[x.length];
        direction = new double[x.length];
        gradientChange = new double[x.length];
        value = objective.valueAndGradient(x, gradient);
    }

    @Override
    public double[] point() {
        return x;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public void settle() {
        if (stepsSinceEvaluation > 0) {
            double kept = value;
            value = objective.valueAndGradient(x, gradient);
            repairs += Math.abs(kept - value) > DRIFT * Math.abs(value) ? 1 : 0;
            stepsSinceEvaluation = 0;
            version++;
        }
    }

    @Override
    public int repairs() {
        return repairs;
    }

    @Override
    public double moveToward(Vertex vertex, double slope, StepSize stepSize, int iteration) {
        Arrays.fill(end, 0);
        vertex.addTo(end, 1);
        Kernels.subtract(end, x, direction);
        objective.gradient(end, gradientChange);
        Kernels.axpy(-1, gradient, gradientChange);
        Parabola line = parabolas.along(() -> direction, slope, Kernels.dot(direction, gradientChange), 1, iteration);
        double step = line.stepBy(stepSize);
        if (step > 0) {
            value = line.valueAt(step);
            Kernels.blend(step == 1 ? end : x, end, step, x);
            Kernels.axpy(step, gradientChange, gradient);
            version++;
            if (++stepsSinceEvaluation == STEPS_BETWEEN_EVALUATIONS || step == 1) {
                settle();
            }
        }
        return step;
    }
}
