package dev.tufa.translator.schema.change;

import dev.tufa.error.Span;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.TypeId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The source position of each type and capability that the current query mentions, for error messages. */
final class SourceSpans {
    private final Map<List<TypeId>, Span> spans = new HashMap<>();

    void note(TypeId type, Span span) {
        spans.put(List.of(type), span);
    }

    void note(TypeId type, TypeId target, Span span) {
        spans.put(List.of(type, target), span);
    }

    Span of(TypeId type) {
        return spans.getOrDefault(List.of(type), Span.NONE);
    }

    Span of(Capability capability) {
        return spans.getOrDefault(List.of(capability.source(), capability.target()), of(capability.source()));
    }
}
