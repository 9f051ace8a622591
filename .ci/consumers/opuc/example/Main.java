package example;

import dev.lamina.core.ComplexVector;
import dev.lamina.opuc.FourierCoefficients;
import dev.lamina.opuc.Schur;
import java.util.Arrays;

public final class Main {
    private Main() {}

    public static void main(String[] args) {
        double[] r = Schur.parameters(new double[] {0.5, 0.15});
        // Long enough that JTransforms, left to itself, would start its threads.
        double[] cos = new double[1 << 16];
        Arrays.setAll(cos, k -> Math.cos(2 * Math.PI * k / cos.length));
        double half = FourierCoefficients.of(cos.length, 0)
                .apply(ComplexVector.ofReal(cos), 1)
                .real()[0];
        System.out.println(Math.abs(r[1] - 0.2) < 1e-15 && Math.abs(half - 0.5) < 1e-15 && Thread.activeCount() == 1);
    }
}
