package dev.tufa.translator.check.scope;

import dev.tufa.syntax.tree.TypeName;
import dev.tufa.translator.schema.Schema;
import dev.tufa.value.ValueType;

/** Whether a variable holds a type, an instance, a value or a list. This is known before type inference. */
public enum Category {
    TYPE("a type"),
    INSTANCE("an instance"),
    VALUE("a value"),
    INSTANCE_LIST("a list of instances"),
    VALUE_LIST("a list of values");

    private final String phrase;

    Category(String phrase) {
        this.phrase = phrase;
    }

    /** The category of a variable declared with this type. */
    static Category of(TypeName declared, Schema schema) {
        String label = declared.label().text();
        boolean value = ValueType.Primitive.named(label).isPresent()
                || schema.struct(label).isPresent();
        Category item = value ? VALUE : INSTANCE;
        return declared.list() ? item.list() : item;
    }

    public boolean isList() {
        return this == INSTANCE_LIST || this == VALUE_LIST;
    }

    /** Whether the variable is described by a set of schema types. */
    public boolean hasTypes() {
        return this != VALUE && this != VALUE_LIST;
    }

    /** The category of a list of these. */
    Category list() {
        return this == INSTANCE || this == INSTANCE_LIST ? INSTANCE_LIST : VALUE_LIST;
    }

    /** The category of an item of this list. */
    Category item() {
        return this == INSTANCE_LIST ? INSTANCE : VALUE;
    }

    @Override
    public String toString() {
        return phrase;
    }
}
