package dev.lamina.benchmarks;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** JTransforms' real transform on one thread. Its input is copied afresh each time, or the values would overflow. */
final class Yardstick {
    private final DoubleFFT_1D fft;
    private final double[] input;
    private final double[] work;

    Yardstick(double[] input) {
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
        fft = new DoubleFFT_1D(input.length);
        this.input = input;
        work = new double[input.length];
    }

    double[] realForward() {
        System.arraycopy(input, 0, work, 0, work.length);
        fft.realForward(work);
        return work;
    }
}
