package dev.lamina.benchmarks;

import dev.lamina.core.Spectrum;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** An earlier release, unpacked in the folder that the property {@code lamina.release} names. */
final class Release {
    private static final String FOLDER = System.getProperty("lamina.release", "");

    private Release() {}

    static boolean isGiven() {
        return !FOLDER.isEmpty();
    }

    static Path launcher() {
        return folder().resolve("bin/lamina");
    }

    /** Its layer fit of some samples, by its own classes. The call says whether the fit is good. */
    static Callable<Boolean> layerFit(Spectrum samples) throws IOException, ReflectiveOperationException {
        List<URL> jars = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder().resolve("lib"), "*.jar")) {
            for (Path file : files) {
                jars.add(file.toUri().toURL());
            }
        }
        ClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        Class<?> grids = loader.loadClass("dev.lamina.core.FrequencyGrid");
        Class<?> spectra = loader.loadClass("dev.lamina.core.Spectrum");
        Class<?> inversions = loader.loadClass("dev.lamina.inverse.LayerInversion");
        Object grid = grids.getMethod("of", double[].class)
                .invoke(null, samples.grid().omegas());
        Object spectrum = spectra.getMethod("of", grids, double[].class, double[].class)
                .invoke(null, grid, samples.real(), samples.imaginary());
        Object inversion = inversions.getMethod("create").invoke(null);
        return () -> {
            Object layers = inversions.getMethod("invert", spectra).invoke(inversion, spectrum);
            return (Boolean) layers.getClass().getMethod("isGoodFit").invoke(layers);
        };
    }

    private static Path folder() {
        if (!isGiven()) {
            throw new IllegalStateException("set the property lamina.release to the folder of an unpacked release");
        }
        return Path.of(FOLDER);
    }
}
