package org.fw4j.algorithms.internal.objective;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;
import org.fw4j.algorithms.FiniteSum;
import org.fw4j.algorithms.QuadraticObjective;
import org.fw4j.lmo.internal.Require;
import org.fw4j.lmo.internal.linalg.Kernels;
import org.jspecify.annotations.Nullable;

/** The function x'Qx/2 + c'x + constant, with Q stored. Term i of the sum holds row i of Q. */
public final class MatrixQuadratic implements QuadraticObjective, FiniteSum {
    /** Products are compensated if their terms are so large, and so many times what is left of them. */
    private static final double LARGE_TERMS = 1e6;

    private static final double CANCELLATION = 1e4;

    private final SymmetricMatrix matrix;
    private final double[] linear;
    private final double constant;
    private volatile @Nullable Boolean convex;
    private volatile double @Nullable [] rowSizes;

    public MatrixQuadratic(SymmetricMatrix matrix, double[] linear, double constant) {
        this.matrix = matrix;
        this.linear = linear;
        this.constant = constant;
    }

    HessianRows hessian() {
        return new HessianRows(linear.length, (double) matrix.storedEntries(), matrix::forEachInRow);
    }

    boolean isLinear() {
        return matrix instanceof SparseSymmetric sparse && sparse.isZero();
    }

    /** Returns the size of the terms that cancel in the value, as those of an expanded distance to a far point do. */
    double magnitudeOfTerms(double[] x) {
        double[] product = new double[x.length];
        boolean compensated = multiply(x, product);
        double[] sum = {Math.abs(constant) + termsLeft(x, product)};
        for (int i = 0; i < x.length && !compensated; i++) {
            double size = Math.abs(x[i]);
            if (size > 0) {
                matrix.forEachInRow(i, (j, entry) -> sum[0] += size * Math.abs(entry * x[j]));
                sum[0] -= size * Math.abs(product[i]);
            }
        }
        return sum[0];
    }

    private double termsLeft(double[] x, double[] product) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += Math.abs(x[i]) * (Math.abs(linear[i]) + Math.abs(product[i]));
        }
        return sum;
    }

    /** Writes Qx, and tells whether it had to be compensated, as it has where a large penalty is nearly met. */
    private boolean multiply(double[] x, double[] product) {
        hessianTimes(x, product);
        double[] sizes = rowSizes();
        double terms = 0;
        for (int i = 0; i < x.length; i++) {
            terms += sizes[i] * x[i] * x[i];
        }
        if (!(terms > LARGE_TERMS && terms > CANCELLATION * termsLeft(x, product))) {
            return false;
        }
        for (int i = 0; i < x.length; i++) {
            Sum sum = Sum.create();
            matrix.forEachInRow(i, (j, entry) -> sum.addProduct(entry, x[j]));
            product[i] = sum.getAsDouble();
        }
        return true;
    }

    /** Weighted by these, the squares of a point bound the terms of x'Qx from above. */
    private double[] rowSizes() {
        double[] known = rowSizes;
        if (known == null) {
            double[] sizes = new double[linear.length];
            for (int i = 0; i < sizes.length; i++) {
                int row = i;
                matrix.forEachInRow(i, (j, entry) -> sizes[row] += Math.abs(entry));
            }
            rowSizes = known = sizes;
        }
        return known;
    }

    @Override
    public int dimension() {
        return linear.length;
    }

    @Override
    public boolean isConvex() {
        Boolean known = convex;
        if (known == null) {
            known = Semidefiniteness.isProved(matrix);
            convex = known;
        }
        return known;
    }

    @Override
    public double value(double[] x) {
        return valueAndGradient(x, new double[linear.length]);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
        valueAndGradient(x, gradient);
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
        Require.length("point", x, linear.length);
        multiply(x, gradient);
        double value = Kernels.dot(x, gradient) / 2 + Kernels.dot(x, linear) + constant;
        Kernels.axpy(1, linear, gradient);
        return value;
    }

    @Override
    public void hessianTimes(double[] vector, double[] product) {
        Arrays.fill(product, 0);
        for (int i = 0; i < vector.length; i++) {
            if (vector[i] != 0) {
                matrix.addRow(i, vector[i], product);
            }
        }
    }

    @Override
    public int termCount() {
        return linear.length;
    }

    @Override
    public double termValue(int term, double[] x) {
        double value = x[term] == 0 ? 0 : x[term] * (matrix.rowDot(term, x) / 2 + linear[term]);
        return term == 0 ? value + constant : value;
    }

    @Override
    public void addTermGradient(int term, double[] x, double scale, double[] gradient) {
        matrix.addRow(term, scale * x[term] / 2, gradient);
        gradient[term] += scale * (matrix.rowDot(term, x) / 2 + linear[term]);
    }
}
