package dev.tufa.translator.schema;

import dev.tufa.error.Source;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.FunctionDefinition;
import org.jspecify.annotations.Nullable;

/** A function of the schema. One that was loaded from the catalog is parsed when it is first needed. */
public final class StoredFunction {
    private final String name;
    private final String source;
    private final Annotations annotations;
    private volatile @Nullable FunctionDefinition syntax;

    public StoredFunction(String name, String source, Annotations annotations) {
        this.name = name;
        this.source = source;
        this.annotations = annotations;
    }

    public StoredFunction(FunctionDefinition syntax, Annotations annotations) {
        this(syntax.name().name(), syntax.span().text(), annotations);
        this.syntax = syntax;
    }

    public String name() {
        return name;
    }

    /** The definition as it was written, from {@code fun} to the last semicolon. */
    public String source() {
        return source;
    }

    public Annotations annotations() {
        return annotations;
    }

    public boolean isMaterialized() {
        return annotations.has(AnnotationKind.MATERIALIZED);
    }

    public FunctionDefinition syntax() {
        FunctionDefinition parsed = syntax;
        if (parsed == null) {
            parsed = QueryParser.parseFunction(Source.named("fun " + name, source));
            syntax = parsed;
        }
        return parsed;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof StoredFunction function && source.equals(function.source);
    }

    @Override
    public int hashCode() {
        return source.hashCode();
    }

    @Override
    public String toString() {
        return source;
    }
}
