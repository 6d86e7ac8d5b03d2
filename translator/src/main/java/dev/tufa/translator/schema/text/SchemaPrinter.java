package dev.tufa.translator.schema.text;

import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Prints a schema as a {@code define} query that gives the same schema again. */
public final class SchemaPrinter {
    private final Schema schema;

    private SchemaPrinter(Schema schema) {
        this.schema = schema;
    }

    /** Structs, then attribute, entity and relation types in definition order, then functions. */
    public static String print(Schema schema) {
        return print(schema, schema.functions());
    }

    /** The same without the functions. */
    public static String printTypes(Schema schema) {
        return print(schema, List.of());
    }

    private static String print(Schema schema, Collection<StoredFunction> functions) {
        SchemaPrinter printer = new SchemaPrinter(schema);
        List<String> blocks = new ArrayList<>();
        blocks.add("define");
        schema.structs().forEach(struct -> blocks.add(struct(struct)));
        blocks.add(schema.types(Kind.ATTRIBUTE).stream().map(printer::type).collect(Collectors.joining("\n")));
        schema.types(Kind.ENTITY).forEach(type -> blocks.add(printer.type(type)));
        schema.types(Kind.RELATION).forEach(type -> blocks.add(printer.type(type)));
        functions.forEach(function -> blocks.add(function.source()));
        blocks.removeIf(String::isEmpty);
        return String.join("\n\n", blocks) + "\n";
    }

    /** The statements that define one entity, relation or attribute type, with its roles. */
    public static String print(Schema schema, TypeId type) {
        return new SchemaPrinter(schema).type(type);
    }

    /** A capability as it follows its source in a {@code define}, such as {@code owns name @key}. */
    public static String print(Schema schema, Capability capability) {
        return new SchemaPrinter(schema).capability(capability);
    }

    /** One annotation, as it is written. */
    public static String print(Annotation annotation) {
        return annotation instanceof Annotation.Flag
                ? annotation.kind().toString()
                : annotation.kind() + "(" + arguments(annotation) + ")";
    }

    /** A capability with its source and without its annotations, such as {@code person owns name[]}. */
    public static String describe(Schema schema, Capability capability) {
        return schema.label(capability.source()) + " " + new SchemaPrinter(schema).head(capability);
    }

    private static String arguments(Annotation annotation) {
        if (annotation instanceof Annotation.Card card) {
            return card.cardinality().toString();
        }
        if (annotation instanceof Annotation.Range range) {
            return Objects.toString(range.min(), "") + ".." + Objects.toString(range.max(), "");
        }
        if (annotation instanceof Annotation.Values values) {
            return values.values().stream().map(Value::toString).collect(Collectors.joining(", "));
        }
        if (annotation instanceof Annotation.Subkey subkey) {
            return subkey.name();
        }
        if (annotation instanceof Annotation.Regex regex) {
            return quoteRegex(regex.pattern());
        }
        return texts(annotation).stream().map(Literals::quote).collect(Collectors.joining(", "));
    }

    /** Quotes a regular expression, leaving its backslashes alone and escaping only unescaped quotes. */
    private static String quoteRegex(String pattern) {
        StringBuilder quoted = new StringBuilder("\"");
        boolean escaped = false;
        for (int index = 0; index < pattern.length(); index++) {
            char character = pattern.charAt(index);
            if (character == '"' && !escaped) {
                quoted.append('\\');
            }
            quoted.append(character);
            escaped = character == '\\' && !escaped;
        }
        return quoted.append('"').toString();
    }

    /** The arguments of an annotation that takes only strings or a name. */
    static List<String> texts(Annotation annotation) {
        if (annotation instanceof Annotation.Regex regex) {
            return List.of(regex.pattern());
        }
        if (annotation instanceof Annotation.Meta meta) {
            return List.of(meta.key(), meta.value());
        }
        if (annotation instanceof Annotation.Text text) {
            return List.of(text.text());
        }
        if (annotation instanceof Annotation.Subkey subkey) {
            return List.of(subkey.name());
        }
        return annotation instanceof Annotation.Columns columns ? columns.names() : List.of();
    }

    /** Annotations, each after a space. */
    public static String suffix(Annotations annotations) {
        return annotations.all().stream()
                .map(annotation -> " " + print(annotation))
                .collect(Collectors.joining());
    }

    /** The statement that defines a struct. */
    public static String struct(StructDefinition struct) {
        return struct.fields().stream()
                .map(field -> field.name() + " value " + field.type().label() + (field.optional() ? "?" : "")
                        + suffix(field.annotations()))
                .collect(Collectors.joining(
                        ",\n  ", "struct " + struct.name() + suffix(struct.annotations()) + ":\n  ", ";"));
    }

    private String type(TypeId id) {
        TypeDefinition type = schema.definition(id);
        List<String> line = new ArrayList<>();
        line.add(type.kind().keyword() + " " + type.name() + suffix(type.annotations()));
        if (type.supertype() != null) {
            line.add("sub " + schema.label(type.supertype()) + suffix(type.subAnnotations()));
        }
        if (type.valueType() != null) {
            line.add("value " + type.valueType().label() + suffix(type.valueAnnotations()));
        }
        StringBuilder text = new StringBuilder(String.join(", ", line));
        for (CapabilityKind kind : List.of(CapabilityKind.RELATES, CapabilityKind.OWNS, CapabilityKind.PLAYS)) {
            schema.capabilities(kind)
                    .declared(id)
                    .forEach(found -> text.append(",\n  ").append(capability(found)));
        }
        text.append(';').append(aliases(id, ""));
        schema.relates().declared(id).stream()
                .filter(this::introducesRole)
                .forEach(relates -> text.append(aliases(relates.target(), type.name() + ":")));
        return text.toString();
    }

    private boolean introducesRole(Capability capability) {
        return capability.kind() == CapabilityKind.RELATES
                && schema.relationOf(capability.target()).equals(capability.source());
    }

    private String aliases(TypeId type, String scope) {
        List<String> aliases = schema.definition(type).aliases();
        return aliases.isEmpty()
                ? ""
                : "\n" + schema.label(type) + " alias " + scope + String.join(", " + scope, aliases) + ";";
    }

    private String capability(Capability capability) {
        String specialisation = introducesRole(capability)
                ? schema.supertype(capability.target())
                        .map(parent -> " as " + schema.name(parent) + (capability.ordered() ? "[]" : ""))
                        .orElse("")
                : "";
        return head(capability) + specialisation + suffix(capability.annotations());
    }

    private String head(Capability capability) {
        TypeId target = capability.target();
        String name = capability.kind() == CapabilityKind.PLAYS ? schema.label(target) : schema.name(target);
        return capability.kind().keyword() + " " + name + (capability.ordered() ? "[]" : "");
    }
}
