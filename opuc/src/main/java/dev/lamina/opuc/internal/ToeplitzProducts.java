package dev.lamina.opuc.internal;

/**
 * Products by FFT with a Hermitian Toeplitz matrix T and with its inverse. Immutable.
 *
 * <p>Let L(v) be the lower triangular Toeplitz matrix with first column v, which multiplies by the polynomial v. The
 * Gohberg–Semencul formula is ‖Φ‖²·T⁻¹ = L(Φ*)·L(Φ*)ᴴ − L(zΦ)·L(zΦ)ᴴ, where Φ has degree n − 1.
 */
public final class ToeplitzProducts {
    private final int size;
    private final Values symbol;
    private final Values[] factors;
    private final Values[] adjoints;
    private final double squaredNorm;
    private final double norm;

    /** Takes the first column and its n − 1 parameters. */
    public ToeplitzProducts(Series column, Series r) {
        size = column.length();
        // The symbol is Σ tₖzᵏ over |k| < n, which is t + conj(t) − t₀ on the circle.
        symbol = Values.of(column, 2L * size).load(column, 0, size);
        double largest = 0;
        for (int k = 0; k < symbol.re.length; k++) {
            symbol.re[k] = 2 * symbol.re[k] - column.re[0];
            symbol.im[k] = 0;
            largest = Math.max(largest, Math.abs(symbol.re[k]));
        }
        norm = largest;
        Series star = Polynomials.dual(r);
        Series shifted = star.range(0, size + 1).conjugate().reverse();
        factors = new Values[] {transform(star), transform(shifted)};
        adjoints = new Values[] {factors[0].adjoint(), factors[1].adjoint()};
        double product = column.re[0];
        for (int j = 0; j < r.length(); j++) {
            product *= Disk.defect(r.get(j));
        }
        squaredNorm = product;
    }

    /** An upper bound on the 2-norm of T. */
    public double norm() {
        return norm;
    }

    public Series multiply(Series x) {
        return product(symbol, transform(x), x);
    }

    public Series multiplyInverse(Series b) {
        Values values = transform(b);
        Values sum = symbol.zero();
        sum.addProduct(1 / squaredNorm, factors[0], transform(product(adjoints[0], values, b)));
        sum.addProduct(-1 / squaredNorm, factors[1], transform(product(adjoints[1], values, b)));
        return terms(sum, b);
    }

    private Values transform(Series x) {
        return symbol.zero().load(x, 0, size);
    }

    private Series product(Values x, Values y, Series kind) {
        Values product = symbol.zero();
        product.addProduct(1, x, y);
        return terms(product, kind);
    }

    private Series terms(Values product, Series kind) {
        Series terms = kind.zeros(size);
        product.store(0, size, terms, 0);
        return terms;
    }
}
