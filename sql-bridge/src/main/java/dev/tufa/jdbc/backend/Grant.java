package dev.tufa.jdbc.backend;

/**
 * A privilege on a published object.
 *
 * @param origin the object's {@link PublishedObject#origin}
 * @param column empty for the whole object
 * @param grantee the exact name of a role or user
 * @param stamp tells the grantee and the SQL schema from later ones of the same names, where the backend can
 */
public record Grant(String origin, String column, String privilege, String grantee, String stamp, boolean grantable) {}
