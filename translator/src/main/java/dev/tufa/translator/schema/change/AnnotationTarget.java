package dev.tufa.translator.schema.change;

import static dev.tufa.translator.schema.AnnotationKind.ABSTRACT;
import static dev.tufa.translator.schema.AnnotationKind.CARD;
import static dev.tufa.translator.schema.AnnotationKind.COLUMN;
import static dev.tufa.translator.schema.AnnotationKind.DISTINCT;
import static dev.tufa.translator.schema.AnnotationKind.DOC;
import static dev.tufa.translator.schema.AnnotationKind.ENCODED;
import static dev.tufa.translator.schema.AnnotationKind.ID;
import static dev.tufa.translator.schema.AnnotationKind.INDEPENDENT;
import static dev.tufa.translator.schema.AnnotationKind.KEY;
import static dev.tufa.translator.schema.AnnotationKind.MATERIALIZED;
import static dev.tufa.translator.schema.AnnotationKind.META;
import static dev.tufa.translator.schema.AnnotationKind.POSITION;
import static dev.tufa.translator.schema.AnnotationKind.QUERY;
import static dev.tufa.translator.schema.AnnotationKind.RANGE;
import static dev.tufa.translator.schema.AnnotationKind.REGEX;
import static dev.tufa.translator.schema.AnnotationKind.SUBKEY;
import static dev.tufa.translator.schema.AnnotationKind.TABLE;
import static dev.tufa.translator.schema.AnnotationKind.TRUSTED;
import static dev.tufa.translator.schema.AnnotationKind.UNIQUE;
import static dev.tufa.translator.schema.AnnotationKind.VALUES;
import static dev.tufa.translator.schema.AnnotationKind.WHERE;
import static dev.tufa.translator.schema.AnnotationKind.WRITABLE;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.AnnotationName;
import dev.tufa.translator.schema.AnnotationKind;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/** The kinds of declaration that can carry annotations, and which annotations each allows. */
enum AnnotationTarget {
    OBJECT_TYPE("an entity or relation type"),
    ATTRIBUTE_TYPE("an attribute type"),
    SUB("'sub'"),
    VALUE("'value'"),
    OWNS("'owns'"),
    PLAYS("'plays'"),
    RELATES("'relates'"),
    STRUCT("a struct"),
    FIELD("a struct's field"),
    FUNCTION("a function"),
    NAME("a label or an alias");

    private final String description;

    AnnotationTarget(String description) {
        this.description = description;
    }

    private Set<AnnotationKind> allowed() {
        return switch (this) {
            case OBJECT_TYPE -> EnumSet.of(ABSTRACT, TABLE, QUERY, ID, WHERE, WRITABLE, TRUSTED, DOC, META);
            case ATTRIBUTE_TYPE -> EnumSet.of(ABSTRACT, INDEPENDENT, TABLE, QUERY, COLUMN, ENCODED, DOC, META);
            case SUB, STRUCT -> EnumSet.of(DOC, META);
            case FUNCTION -> EnumSet.of(MATERIALIZED, DOC, META);
            case VALUE -> EnumSet.of(REGEX, RANGE, VALUES);
            case OWNS ->
                EnumSet.of(
                        ABSTRACT, KEY, SUBKEY, UNIQUE, DISTINCT, CARD, REGEX, RANGE, VALUES, TABLE, QUERY, ID, COLUMN,
                        POSITION, ENCODED, WHERE, DOC, META);
            case PLAYS -> EnumSet.of(ABSTRACT, CARD, DOC, META);
            case RELATES -> EnumSet.of(ABSTRACT, DISTINCT, CARD, TABLE, QUERY, ID, COLUMN, POSITION, WHERE, DOC, META);
            case FIELD -> EnumSet.of(REGEX, RANGE, VALUES, DOC, META);
            case NAME -> EnumSet.noneOf(AnnotationKind.class);
        };
    }

    /** The kind of annotation with this name; throws if it is not allowed here. */
    AnnotationKind admit(AnnotationName name, Span span) {
        AnnotationKind kind = AnnotationKind.valueOf(name.name());
        if (allowed().contains(kind)) {
            return kind;
        }
        String elsewhere = Arrays.stream(values())
                .filter(position -> position.allowed().contains(kind))
                .map(position -> position.description)
                .collect(Collectors.joining(", or "));
        TufaException error = new TufaException(
                ErrorCode.ILLEGAL_ANNOTATION, "%s cannot stand on %s.".formatted(kind, description), span);
        throw elsewhere.isEmpty() ? error : error.withHint("It belongs on " + elsewhere + ".");
    }
}
