package dev.lamina.forward.internal;

/**
 * A place in a stack.
 *
 * @param interfaces the number in front of it
 * @param ahead the one-way time from it to the next
 * @param cover −Σ ln(1 − r²) over those in front, which is their ln|Q|² at a typical frequency
 */
record Depth(int interfaces, double ahead, double cover) {}
