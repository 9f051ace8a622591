package example;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.LayerInversion;
import dev.lamina.inverse.Reconstruction;

public final class Main {
    private Main() {}

    public static void main(String[] args) {
        LayeredMedium medium = LayeredMedium.of(new double[] {1.0, 2.6}, new double[] {0.5, 0.8, 0.4});
        FrequencyGrid grid = FrequencyGrid.uniform(0.01, 0.01, 5000);
        Spectrum reflection = Scattering.reflection(medium, 0.0, grid);
        Reconstruction found = GridInversion.create().withSourceSpeed(0.5).invert(reflection);
        double fitted =
                LayerInversion.create().withSourceSpeed(0.5).invert(reflection).speeds()[1];
        System.out.println(Math.abs(found.medium().speedAt(2) - 0.8) < 0.008
                && found.trustedRows() == found.size()
                && Math.abs(fitted - 0.8) < 1e-9
                && Thread.activeCount() == 1);
    }
}
