package dev.tufa.translator.schema;

import dev.tufa.value.ValueType;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one type declares; {@link Schema} adds what it inherits.
 *
 * @param name the label, without the relation's label for a role
 * @param relation for a role, the relation type that declares it
 * @param annotations on the type itself; a role's are on its {@code relates} capability
 * @param subAnnotations on the {@code sub} declaration
 * @param valueAnnotations on the {@code value} declaration
 */
public record TypeDefinition(
        TypeId id,
        Kind kind,
        String name,
        @Nullable TypeId relation,
        List<String> aliases,
        Annotations annotations,
        @Nullable TypeId supertype,
        Annotations subAnnotations,
        @Nullable ValueType valueType,
        Annotations valueAnnotations,
        List<Capability> capabilities) {

    public TypeDefinition {
        aliases = List.copyOf(aliases);
        capabilities = List.copyOf(capabilities);
    }

    /** This definition with more aliases. */
    public TypeDefinition withAliases(List<String> more) {
        return new TypeDefinition(
                id,
                kind,
                name,
                relation,
                Stream.concat(aliases.stream(), more.stream()).toList(),
                annotations,
                supertype,
                subAnnotations,
                valueType,
                valueAnnotations,
                capabilities);
    }

    /** The aliases, and then the name. */
    public List<String> names() {
        return Stream.concat(aliases.stream(), Stream.of(name)).toList();
    }
}
