package dev.lamina.opuc.internal;

/** The recurrences' inner loops for any JVM. */
final class PlainRecurrences implements Recurrences {
    @Override
    public double dot(double[] a, int i, double[] b, int j, int count) {
        // Independent sums hide the latency of addition.
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k < count - 3; k += 4) {
            s0 += a[i + k] * b[j + k];
            s1 += a[i + k + 1] * b[j + k + 1];
            s2 += a[i + k + 2] * b[j + k + 2];
            s3 += a[i + k + 3] * b[j + k + 3];
        }
        for (; k < count; k++) {
            s0 += a[i + k] * b[j + k];
        }
        return (s0 + s1) + (s2 + s3);
    }

    @Override
    public void rotate(double[] p, int i, double[] q, int j, int count, double r) {
        for (int k = 0; k < count; k++) {
            double x = p[i + k];
            double y = q[j + k];
            p[i + k] = x - r * y;
            q[j + k] = y - r * x;
        }
    }

    @Override
    public void rotate(Series p, int i, Series q, int j, int count, double rRe, double rIm) {
        for (int k = 0; k < count; k++) {
            double xRe = p.re[i + k];
            double xIm = p.im[i + k];
            double yRe = q.re[j + k];
            double yIm = q.im[j + k];
            p.re[i + k] = xRe - (rRe * yRe - rIm * yIm);
            p.im[i + k] = xIm - (rRe * yIm + rIm * yRe);
            q.re[j + k] = yRe - (rRe * xRe + rIm * xIm);
            q.im[j + k] = yIm - (rRe * xIm - rIm * xRe);
        }
    }

    @Override
    public void rotateTwice(double[] p, int i, double[] q, int j, int count, double r, double s) {
        double y = q[j] - r * p[i];
        for (int k = 0; k < count; k++) {
            double nextP = p[i + k + 1];
            double nextQ = q[j + k + 1];
            double x = nextP - r * nextQ;
            p[i + k] = x - s * y;
            q[j + k] = y - s * x;
            y = nextQ - r * nextP;
        }
    }

    @Override
    public double strip(double[] re, double[] im, double[] wRe, double[] wIm, double r) {
        // C2 vectorises only short loop bodies without a running sum, hence three passes.
        invertMap(re, im, r);
        multiply(re, im, wRe, wIm);
        return sum(re);
    }

    @Override
    public void applyMatrix(Values a, Values c, Values p, Values q, int from, int to, double sRe, double sIm) {
        double scale = 1.0 / p.fft.size();
        double cos = sRe * scale;
        double sin = sIm * scale;
        for (int k = from; k < to; k++) {
            double xRe = p.re[k] * scale;
            double xIm = p.im[k] * scale;
            double yRe = q.re[k] * cos - q.im[k] * sin;
            double yIm = q.re[k] * sin + q.im[k] * cos;
            double aRe = a.re[k];
            double aIm = a.im[k];
            double cRe = c.re[k];
            double cIm = c.im[k];
            p.re[k] = (aRe * xRe - aIm * xIm) + (cRe * yRe + cIm * yIm);
            p.im[k] = (aRe * xIm + aIm * xRe) + (cRe * yIm - cIm * yRe);
            q.re[k] = (cRe * xRe - cIm * xIm) + (aRe * yRe + aIm * yIm);
            q.im[k] = (cRe * xIm + cIm * xRe) + (aRe * yIm - aIm * yRe);
        }
    }

    private static void invertMap(double[] re, double[] im, double r) {
        double defect = (1 - r) * (1 + r);
        for (int k = 0; k < re.length; k++) {
            double a = re[k];
            double b = im[k];
            double c = 1 - r * a;
            double d = r * b;
            double scale = 1 / (c * c + d * d);
            re[k] = ((a - r) * c - b * d) * scale;
            im[k] = b * defect * scale;
        }
    }

    private static void multiply(double[] re, double[] im, double[] wRe, double[] wIm) {
        for (int k = 0; k < re.length; k++) {
            double a = re[k];
            double b = im[k];
            double c = wRe[k];
            double d = wIm[k];
            re[k] = a * c - b * d;
            im[k] = a * d + b * c;
        }
    }

    private static double sum(double[] x) {
        double even = 0;
        double odd = 0;
        int k = 0;
        for (; k < x.length - 7; k += 8) {
            even += (x[k] + x[k + 1]) + (x[k + 2] + x[k + 3]);
            odd += (x[k + 4] + x[k + 5]) + (x[k + 6] + x[k + 7]);
        }
        for (; k < x.length; k++) {
            even += x[k];
        }
        return even + odd;
    }
}
