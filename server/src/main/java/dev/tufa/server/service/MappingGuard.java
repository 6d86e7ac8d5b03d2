package dev.tufa.server.service;

import dev.tufa.server.error.Refusal;
import dev.tufa.syntax.tree.Annotation;
import dev.tufa.syntax.tree.AnnotationName;
import dev.tufa.syntax.tree.Definition;
import dev.tufa.syntax.tree.Query;
import dev.tufa.syntax.tree.Undefinition;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps a user from mappings, which hold SQL and so have all the rights of the server's account. The text is checked
 * before it runs, since defining a mapping already sends its SQL to the backend.
 */
final class MappingGuard {
    private static final Set<AnnotationName> MAPPING = EnumSet.of(
            AnnotationName.TABLE,
            AnnotationName.QUERY,
            AnnotationName.ID,
            AnnotationName.COLUMN,
            AnnotationName.POSITION,
            AnnotationName.ENCODED,
            AnnotationName.WHERE,
            AnnotationName.WRITABLE,
            AnnotationName.TRUSTED);

    private MappingGuard() {}

    /** Refuses a query that names a mapping annotation. */
    static void checkText(Query query) {
        if (annotations(query).anyMatch(MAPPING::contains)) {
            throw Refusal.MAPPING_NOT_PERMITTED.error();
        }
    }

    /** Refuses a change to the hierarchy of mapped types or to their mapped members, which decide what is visible. */
    static void checkEffect(Schema before, Schema after) {
        if (!placesOfMappedTypes(before).equals(placesOfMappedTypes(after))) {
            throw Refusal.MAPPING_NOT_PERMITTED.error();
        }
    }

    private record Place(TypeId type, List<TypeId> supertypes, boolean isAbstract, List<Capability> members) {}

    private static List<Place> placesOfMappedTypes(Schema schema) {
        return schema.types().stream()
                .filter(schema::isMapped)
                .map(type ->
                        new Place(type, schema.supertypes(type), schema.isAbstract(type), mappedMembers(schema, type)))
                .toList();
    }

    private static List<Capability> mappedMembers(Schema schema, TypeId type) {
        return Stream.concat(
                        schema.owns().declarations(type).stream()
                                .filter(owns -> owns.annotations().hasMapping()),
                        schema.relates().declarations(type).stream())
                .toList();
    }

    private static Stream<AnnotationName> annotations(Query query) {
        if (query instanceof Query.Compound compound) {
            return compound.steps().stream().flatMap(MappingGuard::annotations);
        } else if (query instanceof Query.Define define) {
            return annotations(define.definitions());
        } else if (query instanceof Query.Redefine redefine) {
            return annotations(redefine.definitions());
        } else if (query instanceof Query.Undefine undefine) {
            return undefine.undefinitions().stream()
                    .flatMap(undefinition -> undefinition instanceof Undefinition.Annotated annotated
                            ? Stream.of(annotated.name())
                            : Stream.empty());
        }
        return Stream.empty();
    }

    /** Structs and functions take no mapping. */
    private static Stream<AnnotationName> annotations(List<Definition> definitions) {
        return definitions.stream()
                .flatMap(definition -> definition instanceof Definition.Type type
                        ? Stream.concat(
                                type.annotations().stream(),
                                type.declarations().stream().flatMap(declaration -> declaration.annotations().stream()))
                        : Stream.<Annotation>empty())
                .map(Annotation::name);
    }
}
