package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;

/** How a row tells the direct type of the instance at a {@link Place}. */
public sealed interface Tag {
    Tag IN_ID = new InId();
    Tag UNKNOWN = new Unknown();

    /** Every instance at the place has this type. */
    record Fixed(TypeId type) implements Tag {}

    /** The high bits of the native id hold it. */
    record InId() implements Tag {}

    /** A computed column of the same row holds the number of the type, as {@code cases} decide it. */
    record InColumn(Column column, TypeCases cases) implements Tag {}

    /** The row does not say: the compiler joins the extent. */
    record Unknown() implements Tag {}

    /** The row does not say, and the compiler has no use for it. No layout has this. */
    record Ignored() implements Tag {}
}
