package dev.lamina.report.internal.spice;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import org.apache.commons.numbers.complex.Complex;

/** Lines of one law, as short lossless lines with their loss lumped between them. */
final class LossyLine {
    /** Evenly spaced lumps reflect in step where they are half a wavelength apart: here, at 1.5 times the top. */
    private static final double LUMPS_PER_WAVELENGTH = 3;
    /** A ladder of so many sections to the wavelength is slow by 0.2% at the top. */
    private static final double SECTIONS_PER_WAVELENGTH = 30;
    /** The loss of the whole cascade, in nepers, that may be left out. */
    private static final double NEGLIGIBLE = 5e-4;
    /** A netlist of more lumps than this for one line would take gigabytes to simulate. */
    private static final int MOST_LUMPS = 100_000;

    private final double top;
    private final Foster series;
    private final Foster shunt;

    /**
     * Fits the law.
     *
     * @param top the highest angular frequency that matters
     * @param total the one-way time of all the lines, which sets how small a loss matters
     */
    LossyLine(LossLaw law, double top, double total) {
        this.top = top;
        LossLaw plain = law.withDispersion(0, 1);
        series = Foster.ofLine(omega -> gamma(plain, omega).multiply(zeta(plain, omega)), top, NEGLIGIBLE / total);
        shunt = Foster.ofLine(omega -> gamma(plain, omega).divide(zeta(plain, omega)), top, NEGLIGIBLE / total);
    }

    private static Complex gamma(LossLaw law, double omega) {
        return law.wavenumber(omega).conj().multiplyImaginary(1);
    }

    static Complex zeta(LossLaw law, double omega) {
        return law.impedanceFactor(omega).conj();
    }

    void write(Netlist net, String from, String to, Cascade.Line line) {
        // A capacitance that relaxes leaves no lossless line to put the lumps between.
        if (line.time() * top < Netlist.SHORTEST_LINE || line.loss().relaxation() > 0) {
            ladder(net, from, to, line);
            return;
        }
        AllPass slowing = AllPass.of(line.loss(), line.time(), top);
        int wanted = count(LUMPS_PER_WAVELENGTH, slowing.time());
        int lumps = series.withoutSlope().isZero() && shunt.withoutSlope().isZero() ? 0 : wanted;
        double ohms = line.impedance();
        double piece = slowing.time() / Math.max(1, lumps);
        double bareOhms = ohms * Math.sqrt(series.slope() / shunt.slope());
        double bareTime = piece * Math.sqrt(series.slope() * shunt.slope());
        String here = from;
        for (int j = 0; j < lumps; j++) {
            String next = net.node();
            net.line(here, next, Netlist.GROUND, bareOhms, j == 0 ? bareTime / 2 : bareTime);
            net.admittance(next, Netlist.GROUND, shunt.withoutSlope(), piece / ohms);
            here = series.withoutSlope().isZero() ? next : net.node();
            net.impedance(next, here, series.withoutSlope(), piece * ohms);
        }
        // The last line's output floats, so that lattices, which are balanced, can follow it.
        int left = slowing.sections().size();
        String[] pair = pair(net, to, left);
        net.line(here, pair[0], pair[1], bareOhms, lumps == 0 ? bareTime : bareTime / 2);
        for (AllPass.Section section : slowing.sections()) {
            String[] next = pair(net, to, --left);
            lattice(net, pair, next, section, ohms);
            pair = next;
        }
    }

    private int count(double perWavelength, double time) {
        double wavelengths = time * top / (2 * Math.PI);
        if (perWavelength * wavelengths > MOST_LUMPS) {
            throw new IllegalArgumentException("a lossy line of " + (long) wavelengths
                    + " wavelengths is too long for a netlist; use a lower top frequency");
        }
        return (int) Math.ceil(perWavelength * wavelengths);
    }

    /** The line as lumps alone, in π sections. */
    private void ladder(Netlist net, String from, String to, Cascade.Line line) {
        int sections = Math.max(1, count(SECTIONS_PER_WAVELENGTH, line.time()));
        double piece = line.time() / sections;
        String here = from;
        for (int j = 0; j < sections; j++) {
            String next = j == sections - 1 ? to : net.node();
            net.admittance(here, Netlist.GROUND, shunt, piece / line.impedance() / (j == 0 ? 2 : 1));
            net.impedance(here, next, series, piece * line.impedance());
            here = next;
        }
        net.admittance(to, Netlist.GROUND, shunt, piece / line.impedance() / 2);
    }

    private static String[] pair(Netlist net, String end, int sectionsLeft) {
        return sectionsLeft == 0 ? new String[] {end, Netlist.GROUND} : new String[] {net.node(), net.node()};
    }

    /** Its coils and capacitors have the line's loss, so it matches the line at every frequency. */
    private void lattice(Netlist net, String[] in, String[] out, AllPass.Section section, double ohms) {
        double first = 1 / (2 * section.width());
        double second = 2 * section.width() / (section.centre() * section.centre());
        for (int side = 0; side < 2; side++) {
            net.admittance(in[side], out[side], shunt, first / ohms);
            net.impedance(in[side], out[side], series, second * ohms);
            String middle = net.node();
            net.impedance(in[side], middle, series, first * ohms);
            net.admittance(middle, out[1 - side], shunt, second / ohms);
        }
    }
}
