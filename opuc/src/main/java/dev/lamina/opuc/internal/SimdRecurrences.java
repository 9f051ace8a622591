package dev.lamina.opuc.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The recurrences' inner loops on the Vector API. Tails go to the plain twin, as masked loops are slow on Java 17. */
final class SimdRecurrences implements Recurrences {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final PlainRecurrences TAIL = new PlainRecurrences();

    @Override
    public double dot(double[] a, int i, double[] b, int j, int count) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = DoubleVector.zero(SPECIES);
        int end = count & -(2 * LANES);
        for (int k = 0; k < end; k += 2 * LANES) {
            even = load(a, i + k).fma(load(b, j + k), even);
            odd = load(a, i + k + LANES).fma(load(b, j + k + LANES), odd);
        }
        return even.add(odd).reduceLanes(VectorOperators.ADD) + TAIL.dot(a, i + end, b, j + end, count - end);
    }

    @Override
    public void rotate(double[] p, int i, double[] q, int j, int count, double r) {
        DoubleVector minusR = DoubleVector.broadcast(SPECIES, -r);
        int end = count & -LANES;
        for (int k = 0; k < end; k += LANES) {
            DoubleVector x = load(p, i + k);
            DoubleVector y = load(q, j + k);
            y.fma(minusR, x).intoArray(p, i + k);
            x.fma(minusR, y).intoArray(q, j + k);
        }
        TAIL.rotate(p, i + end, q, j + end, count - end, r);
    }

    @Override
    public void rotate(Series p, int i, Series q, int j, int count, double rRe, double rIm) {
        DoubleVector minusRe = DoubleVector.broadcast(SPECIES, -rRe);
        DoubleVector minusIm = DoubleVector.broadcast(SPECIES, -rIm);
        DoubleVector plusIm = DoubleVector.broadcast(SPECIES, rIm);
        int end = count & -LANES;
        for (int k = 0; k < end; k += LANES) {
            DoubleVector xRe = load(p.re, i + k);
            DoubleVector xIm = load(p.im, i + k);
            DoubleVector yRe = load(q.re, j + k);
            DoubleVector yIm = load(q.im, j + k);
            yRe.fma(minusRe, yIm.fma(plusIm, xRe)).intoArray(p.re, i + k);
            yIm.fma(minusRe, yRe.fma(minusIm, xIm)).intoArray(p.im, i + k);
            xRe.fma(minusRe, xIm.fma(minusIm, yRe)).intoArray(q.re, j + k);
            xIm.fma(minusRe, xRe.fma(plusIm, yIm)).intoArray(q.im, j + k);
        }
        TAIL.rotate(p, i + end, q, j + end, count - end, rRe, rIm);
    }

    @Override
    public void rotateTwice(double[] p, int i, double[] q, int j, int count, double r, double s) {
        DoubleVector minusR = DoubleVector.broadcast(SPECIES, -r);
        DoubleVector minusS = DoubleVector.broadcast(SPECIES, -s);
        for (int k = 0; k < count; k += LANES) {
            DoubleVector x = load(q, j + k + 1).fma(minusR, load(p, i + k + 1));
            DoubleVector y = load(p, i + k).fma(minusR, load(q, j + k));
            y.fma(minusS, x).intoArray(p, i + k);
            x.fma(minusS, y).intoArray(q, j + k);
        }
    }

    @Override
    public double strip(double[] re, double[] im, double[] wRe, double[] wIm, double r) {
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
        DoubleVector minusR = DoubleVector.broadcast(SPECIES, -r);
        DoubleVector defect = DoubleVector.broadcast(SPECIES, (1 - r) * (1 + r));
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int k = 0; k < re.length; k += LANES) {
            DoubleVector a = load(re, k);
            DoubleVector b = load(im, k);
            DoubleVector c = a.fma(minusR, one);
            DoubleVector d = b.mul(minusR);
            DoubleVector scale = one.div(c.fma(c, d.mul(d)));
            DoubleVector x = a.add(minusR).fma(c, b.mul(d));
            DoubleVector y = b.mul(defect);
            DoubleVector u = load(wRe, k);
            DoubleVector v = load(wIm, k);
            DoubleVector real = x.mul(u).sub(y.mul(v)).mul(scale);
            real.intoArray(re, k);
            x.fma(v, y.mul(u)).mul(scale).intoArray(im, k);
            sum = sum.add(real);
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }

    @Override
    public void applyMatrix(Values a, Values c, Values p, Values q, int from, int to, double sRe, double sIm) {
        DoubleVector scale = DoubleVector.broadcast(SPECIES, 1.0 / p.fft.size());
        DoubleVector cos = scale.mul(sRe);
        DoubleVector sin = scale.mul(sIm);
        for (int k = from; k < to; k += LANES) {
            DoubleVector xRe = load(p.re, k).mul(scale);
            DoubleVector xIm = load(p.im, k).mul(scale);
            DoubleVector qRe = load(q.re, k);
            DoubleVector qIm = load(q.im, k);
            DoubleVector yRe = qRe.mul(cos).sub(qIm.mul(sin));
            DoubleVector yIm = qRe.fma(sin, qIm.mul(cos));
            DoubleVector aRe = load(a.re, k);
            DoubleVector aIm = load(a.im, k);
            DoubleVector cRe = load(c.re, k);
            DoubleVector cIm = load(c.im, k);
            aRe.fma(xRe, cRe.fma(yRe, cIm.mul(yIm))).sub(aIm.mul(xIm)).intoArray(p.re, k);
            aRe.fma(xIm, aIm.fma(xRe, cRe.mul(yIm))).sub(cIm.mul(yRe)).intoArray(p.im, k);
            aRe.fma(yRe, aIm.fma(yIm, cRe.mul(xRe))).sub(cIm.mul(xIm)).intoArray(q.re, k);
            aRe.fma(yIm, cRe.fma(xIm, cIm.mul(xRe))).sub(aIm.mul(yRe)).intoArray(q.im, k);
        }
    }

    private static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(SPECIES, array, index);
    }
}
