package dev.lamina.io.internal;

/**
 * Which reflection is wanted. Ports count from 1.
 *
 * @param port the port, or the positive port of a pair; 0 if the user has not said
 * @param negative the negative port of a pair, or 0
 */
public record Selection(int port, int negative) {
    public static final Selection DEFAULT = new Selection(0, 0);

    public boolean isDefault() {
        return port == 0;
    }

    public boolean isPair() {
        return negative > 0;
    }

    /** The option as the user gave it. */
    public String option() {
        return isPair() ? "--pair " + port + "," + negative : "--port " + port;
    }
}
