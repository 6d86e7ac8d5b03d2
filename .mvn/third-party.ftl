Tufa ships these libraries. Where a library offers a choice of licences, it is used under Apache-2.0 if that is among
them, and otherwise under the one that its file in this folder names. Tufa's own LICENSE is the text of Apache-2.0.

A folder here holds the licence and notice files of the jar that it is named after. A file named after a group holds
those of jars that carry none. Maven Central has the source of each library under these coordinates.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.groupId}:${library.artifactId}:${library.version}
  ${library.name!library.artifactId}<#if library.url??>, ${library.url}</#if>
  Licence: ${entry.getValue()?join("; ")}
</#list>
