package org.fw4j.solvers.internal.linalg;

import org.apache.commons.numbers.core.Sum;

/** A sparse linear function plus a constant. The arrays are shared. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Form(int[] columns, double[] values, double constant) {
    /** Returns the value at a point, rounded once. */
    public double at(double[] x) {
        return sum(x).add(constant).getAsDouble();
    }

    /** Returns the rate of change along a direction, rounded once. */
    public double along(double[] direction) {
        return sum(direction).getAsDouble();
    }

    /** Returns the largest value within bounds, which may be infinite. */
    public double most(double[] lower, double[] upper) {
        Sum sum = Sum.of(constant);
        for (int at = 0; at < columns.length; at++) {
            if (values[at] != 0) {
                sum.addProduct(values[at], (values[at] > 0 ? upper : lower)[columns[at]]);
            }
        }
        return sum.getAsDouble();
    }

    /** Returns the sum of the sizes of the linear terms. */
    public double termsAt(double[] x) {
        double terms = 0;
        for (int at = 0; at < columns.length; at++) {
            terms += Math.abs(values[at] * x[columns[at]]);
        }
        return terms;
    }

    private Sum sum(double[] x) {
        Sum sum = Sum.create();
        for (int at = 0; at < columns.length; at++) {
            if (x[columns[at]] != 0) {
                sum.addProduct(values[at], x[columns[at]]);
            }
        }
        return sum;
    }
}
