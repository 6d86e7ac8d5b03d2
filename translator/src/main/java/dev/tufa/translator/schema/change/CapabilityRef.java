package dev.tufa.translator.schema.change;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Declaration;
import dev.tufa.syntax.tree.Label;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Kind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An {@code owns}, {@code plays} or {@code relates} written in a query, with its labels resolved in the draft.
 *
 * @param target absent for a role that the relation does not declare
 */
record CapabilityRef(
        DraftType type,
        CapabilityKind kind,
        Label label,
        @Nullable DraftType target,
        boolean ordered,
        Span span) {

    static boolean isCapability(Declaration declaration) {
        return declaration instanceof Declaration.Owns
                || declaration instanceof Declaration.Plays
                || declaration instanceof Declaration.Relates;
    }

    /** Resolves a declaration for which {@link #isCapability} holds, and checks the kinds of both its ends. */
    static CapabilityRef of(DraftSchema draft, DraftType type, Declaration declaration) {
        Span span = declaration.span();
        if (declaration instanceof Declaration.Relates relates) {
            SchemaErrors.requireKind(type, Kind.RELATION, span);
            DraftType role = draft.relatedRoles(type)
                    .filter(found -> found.hasName(relates.role().name()))
                    .findFirst()
                    .orElse(null);
            return new CapabilityRef(type, CapabilityKind.RELATES, relates.role(), role, relates.list(), span);
        }
        if (!type.kind.isObject()) {
            throw new TufaException(
                    ErrorCode.INVALID_DEFINITION,
                    "The %s cannot own attributes or play roles; only entities and relations can."
                            .formatted(type.describe()),
                    span);
        }
        if (declaration instanceof Declaration.Owns owns) {
            DraftType attribute = draft.resolve(owns.attribute());
            SchemaErrors.requireKind(attribute, Kind.ATTRIBUTE, owns.attribute().span());
            return new CapabilityRef(type, CapabilityKind.OWNS, owns.attribute(), attribute, owns.list(), span);
        }
        Label label = ((Declaration.Plays) declaration).role();
        DraftType role = draft.resolve(label);
        SchemaErrors.requireKind(role, Kind.ROLE, label.span());
        return new CapabilityRef(type, CapabilityKind.PLAYS, label, role, false, span);
    }

    static String text(DraftType type, CapabilityKind kind, String target, boolean ordered) {
        return type.label() + " " + kind.keyword() + " " + target + (ordered ? "[]" : "");
    }

    String text() {
        return text(type, kind, label.text(), ordered);
    }

    /** The declaration's text with {@code []} added or removed. */
    String oppositeText() {
        return text(type, kind, label.text(), !ordered);
    }

    /** What the type itself declares for the target, with either ordering. */
    Optional<Capability> existing() {
        return target == null ? Optional.empty() : type.declared(kind, target.id);
    }

    /** The existing declaration that matches this one exactly; otherwise throws, saying what is defined. */
    Capability require(DraftSchema draft) {
        Capability capability = existing().orElseThrow(() -> missing(draft));
        if (capability.ordered() != ordered) {
            throw SchemaErrors.definedOtherwise(text(), oppositeText(), span);
        }
        return capability;
    }

    private TufaException missing(DraftSchema draft) {
        Optional<DraftType> source = target == null
                ? draft.inheritedRole(type, label.name()).map(role -> role.relation)
                : type.chain().stream()
                        .filter(above -> above.declared(kind, target.id).isPresent())
                        .findFirst();
        TufaException error = SchemaErrors.notDefined(text(), span);
        return source.map(above -> error.withHint("It is inherited from '%s'.".formatted(above.label())))
                .orElse(error);
    }

    /** The annotations of the declaration, which must exist. */
    AnnotationEditor annotated(DraftSchema draft) {
        DraftType resolved = Objects.requireNonNull(target);
        draft.spans().note(type.id, resolved.id, span);
        return AnnotationEditor.capability(draft, type, kind, resolved);
    }

    /** Refuses a {@code relates} that only restates an inherited role. */
    void requireOwnRole() {
        if (target != null && !type.equals(target.relation)) {
            throw new TufaException(
                    ErrorCode.INVALID_HIERARCHY,
                    "'%s' only gives the inherited role '%s' a column, so it has no 'as'."
                            .formatted(text(), target.label()),
                    span);
        }
    }

    /** The inherited role that a {@code relates … as} names. */
    DraftType specialised(DraftSchema draft, Label parent, boolean list) {
        if (list && !ordered) {
            throw new TufaException(
                    ErrorCode.INVALID_HIERARCHY,
                    "'%s' is not a list, so it cannot specialise one.".formatted(label.text()),
                    span);
        }
        return draft.inheritedRole(type, parent.name())
                .orElseThrow(() -> new TufaException(
                                ErrorCode.INVALID_HIERARCHY,
                                "'%s' inherits no role '%s' to specialise.".formatted(type.label(), parent.name()),
                                parent.span())
                        .suggesting(
                                parent.name(), type.supertype == null ? List.of() : draft.roleNames(type.supertype)));
    }
}
