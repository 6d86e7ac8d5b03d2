package dev.tufa.translator.check.scope;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A built-in function that reads the schema. Its arguments are a metadata key if it asks for one
 * entry, and then the types or the function name that it asks about.
 */
public record SchemaLookup(Subject subject, Question question) {
    private static final Map<String, SchemaLookup> BY_NAME = index();

    /** The kind of schema element that the function describes. */
    public enum Subject {
        TYPE("", 1),
        FUNCTION("fun_", 1),
        STRUCT("struct_", 1),
        STRUCT_FIELD("struct_field_", 2),
        SUB("sub_", 2),
        OWNS("owns_", 2),
        PLAYS("plays_", 2),
        RELATES("relates_", 2);

        private final String infix;
        private final int arguments;

        Subject(String infix, int arguments) {
            this.infix = infix;
            this.arguments = arguments;
        }

        /** Whether the subject is given by strings, and not by types. */
        public boolean isNamedByText() {
            return this == FUNCTION || this == STRUCT || this == STRUCT_FIELD;
        }
    }

    /** The property of that element that the function returns. */
    public enum Question {
        LABEL,
        DOC,
        META,
        ALL_META
    }

    private static Map<String, SchemaLookup> index() {
        Map<String, SchemaLookup> lookups = new TreeMap<>();
        lookups.put("label", new SchemaLookup(Subject.TYPE, Question.LABEL));
        for (Subject subject : Subject.values()) {
            for (Question question : List.of(Question.DOC, Question.META, Question.ALL_META)) {
                SchemaLookup lookup = new SchemaLookup(subject, question);
                lookups.put(lookup.name(), lookup);
            }
        }
        return Collections.unmodifiableMap(lookups);
    }

    static Optional<SchemaLookup> named(String name) {
        return Optional.ofNullable(BY_NAME.get(name));
    }

    static Set<String> names() {
        return BY_NAME.keySet();
    }

    /** The function's name. */
    public String name() {
        return question == Question.LABEL
                ? "label"
                : "get_" + subject.infix + question.name().toLowerCase(Locale.ROOT);
    }

    /** The number of arguments before those that give the subject. */
    public int keyCount() {
        return question == Question.META ? 1 : 0;
    }

    int argumentCount() {
        return keyCount() + subject.arguments;
    }

    int resultCount() {
        return question == Question.ALL_META ? 2 : 1;
    }

    /** Whether the argument at an index is a type. */
    boolean takesType(int index) {
        return index >= keyCount() && !subject.isNamedByText();
    }
}
