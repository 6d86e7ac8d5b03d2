package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import java.util.List;

/** A layout that stores nothing. */
record EmptyLayout() implements Layout {
    @Override
    public List<Extent> extents(TypeId type) {
        return List.of();
    }

    @Override
    public List<Ownership> ownerships(TypeId owner, TypeId attribute) {
        return List.of();
    }

    @Override
    public List<Link> links(TypeId relation, TypeId role) {
        return List.of();
    }

    @Override
    public Carrier carrier(TypeId type) {
        return Carrier.NATIVE;
    }

    @Override
    public Object version() {
        return this;
    }
}
