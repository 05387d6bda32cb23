<#-- The texts of a licence. One that names its holder is not here: each jar must bring its own. -->
<#assign shared = {
  "Apache-2.0": ["apache_v2/license.txt"],
  "EPL-2.0": ["epl_only_v2/license.txt"],
  "LGPL-2.1": ["lgpl_v2_1/license.txt"],
  "LGPL-3.0": ["lgpl_v3/license.txt", "gpl_v3/license.txt"]
}>
<#-- The jars that do not. PDFBox holds one of the Liberation fonts too, and has their licence. -->
<#assign elsewhere = {
  "org.ow2.asm": ["ASM"],
  "com.mpobjects.jasperreports.font": ["pdfbox/META-INF/LICENSE"]
}>
Third-party notices

The jars in lib/, except OverlayLab's own, are other people's work. They are unchanged, and you may
replace any of them with another build. The source of each is at its home page. Where a jar holds
licences or notices of its own, as for its fonts, licenses/ has them in a folder of its name.
<#list dependencyMap as entry>
<#assign jar = entry.getKey()>

${jar.artifactId}-${jar.version}.jar
  Maven:   ${jar.groupId}:${jar.artifactId}:${jar.version}
  Home:    ${jar.url!"none is named"}
<#list entry.getValue() as licence>
  Licence: ${licence}
<#if licence == "0BSD">
  Text:    none, as this licence asks for no notice
<#else>
<#list shared[licence]!elsewhere[jar.groupId]![jar.artifactId + "/"] as text>
  Text:    licenses/${text}
</#list>
</#if>
</#list>
</#list>
