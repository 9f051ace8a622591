package dev.lamina.report.internal;

import dev.lamina.core.LossLaw;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Section;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object that is being put together. A value is null, text, a boolean, a number, an {@link OptionalDouble}, an
 * enum, a list or another object. A number that is empty or not finite is written as null, and an enum in lower case.
 */
public final class Json {
    final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    private Json() {}

    public static Json object() {
        return new Json();
    }

    /** Adds a member to this object, and returns it. */
    public Json with(String key, @Nullable Object value) {
        members.put(key, value instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : value);
        return this;
    }

    /** Adds another object's members to this one, and returns it. */
    public Json withAll(Json other) {
        members.putAll(other.members);
        return this;
    }

    public static List<Json> findings(List<Finding> findings) {
        return findings.stream()
                .map(finding -> object().with("kind", finding.kind())
                        .with("time", finding.time())
                        .with("message", finding.message()))
                .toList();
    }

    public static List<Json> sections(List<Section> sections) {
        return sections.stream()
                .map(section -> object().with("start", section.start())
                        .with("end", section.end())
                        .with("impedance", section.impedance())
                        .with("sigma", section.sigma()))
                .toList();
    }

    /** Null if there is no loss. */
    public static @Nullable Json loss(LossLaw law) {
        if (law.isLossless()) {
            return null;
        }
        Json loss = object().with("reference_hz", law.referenceHertz())
                .with("skin", law.skin())
                .with("tangent", law.tangent())
                .with("dc", law.dc());
        loss = law.thermal() == 0 ? loss : loss.with("thermal", law.thermal());
        loss = law.conductance() == 0 ? loss : loss.with("conductance", law.conductance());
        loss = law.relaxation() == 0 ? loss : loss.with("relaxation", law.relaxation());
        return law.dispersion() == 0
                ? loss
                : loss.with("dispersion", law.dispersion()).with("corner_hz", law.cornerHertz());
    }
}
