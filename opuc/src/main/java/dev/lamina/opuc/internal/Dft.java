package dev.lamina.opuc.internal;

import dev.lamina.core.internal.Require;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * The complex discrete Fourier transform of any length, on JTransforms and on the calling thread alone.
 *
 * <p>JTransforms hands long powers of two, and long lengths with a large prime factor, to a global thread pool, and
 * then gives an interrupted caller wrong output. Those lengths are reduced here to pieces that it never hands over.
 * Plans are immutable and thread-safe.
 */
public abstract class Dft {
    private static final int CACHED_PLANS = 16;
    private static final int LONGEST = 1 << 28;

    /** JTransforms takes its unthreaded mixed-radix route if n without its factors 2, 3 and 5 is below this. */
    private static final int MIXED_RADIX_LIMIT = 211;

    private static final Map<Integer, SoftReference<Dft>> PLANS = new LinkedHashMap<>(32, 0.75f, true);

    final int length;

    Dft(int length) {
        this.length = length;
    }

    /** The plan for n points. The few most recently used are kept while memory allows. */
    public static Dft of(int n) {
        if (Require.atLeast("the length of a transform", n, 1) > LONGEST) {
            throw new IllegalArgumentException("a transform can have at most " + LONGEST + " points, not " + n);
        }
        synchronized (PLANS) {
            SoftReference<Dft> kept = PLANS.get(n);
            Dft plan = kept == null ? null : kept.get();
            if (plan != null) {
                return plan;
            }
        }
        Dft plan = plan(n);
        synchronized (PLANS) {
            PLANS.put(n, new SoftReference<>(plan));
            if (PLANS.size() > CACHED_PLANS) {
                PLANS.remove(PLANS.keySet().iterator().next());
            }
        }
        return plan;
    }

    /** Replaces x, stored as re₀, im₀, re₁, …, by Xⱼ = Σ xₖ·exp(−2πijk/n). */
    public final void forward(double[] interleaved) {
        Require.length("real and imaginary parts", interleaved.length, 2 * length);
        transform(interleaved);
    }

    /** Replaces X by Σ Xⱼ·exp(+2πijk/n), which is n times the inverse of {@link #forward}. */
    public final void backward(double[] interleaved) {
        forward(interleaved);
        for (int i = 2, j = interleaved.length - 2; i < j; i += 2, j -= 2) {
            double re = interleaved[i];
            double im = interleaved[i + 1];
            interleaved[i] = interleaved[j];
            interleaved[i + 1] = interleaved[j + 1];
            interleaved[j] = re;
            interleaved[j + 1] = im;
        }
    }

    abstract void transform(double[] x);

    /** Sets the complex entry {@code to} of y to the entry {@code from} of x times the entry {@code at} of w. */
    static void multiply(double[] x, int from, double[] w, int at, double[] y, int to) {
        double re = x[2 * from];
        double im = x[2 * from + 1];
        y[2 * to] = re * w[2 * at] - im * w[2 * at + 1];
        y[2 * to + 1] = re * w[2 * at + 1] + im * w[2 * at];
    }

    private static Dft plan(int n) {
        // The threshold counts doubles, and the host program may have lowered it.
        int piece = Integer.highestOneBit((int) Math.min(4096, CommonUtils.getThreadsBeginN_1D_FFT_2Threads() / 2) - 1);
        if (Integer.bitCount(n) == 1) {
            return n <= piece ? new Direct(n) : new SplitDft(n, Math.min(piece, n / 16));
        }
        return CommonUtils.getReminder(n, new int[] {2, 3, 5}) < MIXED_RADIX_LIMIT ? new Direct(n) : new ChirpDft(n);
    }

    private static final class Direct extends Dft {
        private final DoubleFFT_1D fft;

        Direct(int n) {
            super(n);
            fft = new DoubleFFT_1D(n);
        }

        @Override
        void transform(double[] x) {
            fft.complexForward(x);
        }
    }
}
