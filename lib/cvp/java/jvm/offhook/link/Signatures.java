package offhook.link;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import offhook.classfile.ClassFile.Member;

/** Reads descriptors, and writes members as a Java programmer would. */
final class Signatures {
    private static final Pattern TYPE = Pattern.compile("\\[*(L[^;]*;|[A-Z])");
    private static final Map<String, String> PRIMITIVES = Map.of(
            "Z", "boolean", "B", "byte", "C", "char", "S", "short", "I", "int", "J", "long", "F", "float", "D", "double", "V", "void");

    private Signatures() {}

    static List<String> parametersOf(String descriptor) {
        return TYPE.matcher(descriptor.substring(0, descriptor.indexOf(')'))).results().map(MatchResult::group).toList();
    }

    private static String typeName(String descriptor) {
        if (descriptor.startsWith("[")) return typeName(descriptor.substring(1)) + "[]";
        return PRIMITIVES.getOrDefault(descriptor, descriptor.replaceAll("^L(.*/)?|;$", ""));
    }

    static String of(Member member, boolean isStatic) {
        String descriptor = member.descriptor();
        String parameters = descriptor.startsWith("(")
                ? parametersOf(descriptor).stream().map(Signatures::typeName).collect(Collectors.joining(", ", "(", ")"))
                : "";
        String owner = member.owner().replace('/', '.');
        if (member.name().equals("<init>")) return "new " + owner + parameters;
        String type = typeName(descriptor.substring(descriptor.indexOf(')') + 1));
        return (isStatic ? "static " : "") + type + " " + owner + "." + member.name() + parameters;
    }
}
