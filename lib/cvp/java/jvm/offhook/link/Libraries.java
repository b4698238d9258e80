package offhook.link;

import java.util.List;

/** The libraries that CVP applications commonly use, known by their packages. */
final class Libraries {
    /** @param backend whether code uses it in order to reach a system outside. */
    record Library(String jar, boolean backend, List<String> packages) {}

    private static Library local(String jar, String... packages) {
        return new Library(jar, false, List.of(packages));
    }

    private static Library backend(String jar, String... packages) {
        return new Library(jar, true, List.of(packages));
    }

    /** A package comes before any that contains it. */
    private static final List<Library> KNOWN = List.of(
            local("log4j-1.2.17.jar or reload4j.jar", "org.apache.log4j"),
            local("log4j-core.jar", "org.apache.logging.log4j.core"),
            local("log4j-api.jar", "org.apache.logging.log4j"),
            local("slf4j-api.jar", "org.slf4j"),
            local("logback-classic.jar", "ch.qos.logback"),
            local("json-simple.jar", "org.json.simple"),
            local("json.jar", "org.json"),
            local("json-lib.jar", "net.sf.json"),
            local("json-path.jar", "com.jayway.jsonpath"),
            local("javax.json.jar", "javax.json"),
            local("gson.jar", "com.google.gson"),
            local("guava.jar", "com.google.common"),
            local("jackson-core.jar", "com.fasterxml.jackson.core"),
            local("jackson-annotations.jar", "com.fasterxml.jackson.annotation"),
            local("jackson-databind.jar", "com.fasterxml.jackson.databind"),
            local("jackson-mapper-asl.jar", "org.codehaus.jackson"),
            local("commons-lang3.jar", "org.apache.commons.lang3"),
            local("commons-lang.jar", "org.apache.commons.lang"),
            local("commons-text.jar", "org.apache.commons.text"),
            local("commons-io.jar", "org.apache.commons.io"),
            local("commons-codec.jar", "org.apache.commons.codec"),
            local("commons-logging.jar", "org.apache.commons.logging"),
            local("commons-collections4.jar", "org.apache.commons.collections4"),
            local("commons-collections.jar", "org.apache.commons.collections"),
            local("commons-configuration.jar", "org.apache.commons.configuration"),
            local("poi-ooxml.jar", "org.apache.poi.xssf", "org.apache.poi.openxml4j"),
            local("poi-ooxml-schemas.jar", "org.openxmlformats"),
            local("poi.jar", "org.apache.poi"),
            local("xmlbeans.jar", "org.apache.xmlbeans"),
            local("xercesImpl.jar", "org.apache.xerces", "org.apache.xml.serialize"),
            local("xalan.jar", "org.apache.xalan", "org.apache.xpath"),
            local("dom4j.jar", "org.dom4j"),
            local("jdom2.jar", "org.jdom2"),
            local("jdom.jar", "org.jdom"),
            local("joda-time.jar", "org.joda.time"),
            local("bcprov.jar", "org.bouncycastle"),
            local("rhino.jar", "org.mozilla.javascript"),
            local("junit.jar", "org.junit", "junit"),
            local("servlet-api.jar", "javax.servlet"),
            local("tomcat-util.jar", "org.apache.tomcat.util"),
            local("jaxb-api.jar and jaxb-impl.jar, which Java 8 had built in", "javax.xml.bind", "com.sun.xml.bind"),
            local("javax.annotation-api.jar, which Java 8 had built in", "javax.annotation"),
            local("javax.transaction-api.jar, which Java 8 had built in", "javax.transaction"),
            local("nashorn-core.jar and ASM's jars, as Java 8 had JavaScript built in", "jdk.nashorn", "org.openjdk.nashorn"),
            backend("glassfish-corba-omgapi.jar, as Java 8 had CORBA built in", "org.omg", "javax.rmi.CORBA", "javax.rmi.PortableRemoteObject"),
            local("activation.jar, which Java 8 had built in", "javax.activation"),
            backend("saaj-api.jar and saaj-impl.jar, which Java 8 had built in", "javax.xml.soap", "com.sun.xml.messaging"),
            backend("jaxws-api.jar and jaxws-rt.jar, which Java 8 had built in", "javax.xml.ws", "javax.jws", "com.sun.xml.ws"),
            backend("jaxrpc.jar", "javax.xml.rpc"),
            backend("axis.jar", "org.apache.axis"),
            backend("axis2.jar", "org.apache.axis2"),
            backend("cxf.jar", "org.apache.cxf"),
            backend("javax.ws.rs-api.jar", "javax.ws.rs"),
            backend("jersey-client.jar", "com.sun.jersey", "org.glassfish.jersey"),
            backend("httpclient5.jar and httpcore5.jar", "org.apache.hc"),
            backend("httpclient.jar and httpcore.jar", "org.apache.http"),
            backend("commons-httpclient.jar", "org.apache.commons.httpclient"),
            backend("commons-net.jar", "org.apache.commons.net"),
            backend("okhttp.jar", "okhttp3", "com.squareup.okhttp"),
            backend("javax.mail.jar", "javax.mail", "com.sun.mail"),
            backend("jakarta.mail.jar", "jakarta.mail"),
            backend("javax.jms-api.jar", "javax.jms"),
            backend("com.ibm.mq.allclient.jar", "com.ibm.mq"),
            backend("jsch.jar", "com.jcraft.jsch"),
            backend("jedis.jar", "redis.clients"),
            backend("mssql-jdbc.jar", "com.microsoft.sqlserver"),
            backend("jtds.jar", "net.sourceforge.jtds"),
            backend("mysql-connector-j.jar", "com.mysql"),
            backend("mariadb-java-client.jar", "org.mariadb"),
            backend("postgresql.jar", "org.postgresql"),
            backend("ojdbc8.jar", "oracle.jdbc", "oracle.sql"),
            backend("ifxjdbc.jar", "com.informix"),
            backend("db2jcc4.jar", "com.ibm.db2"),
            backend("c3p0.jar and mchange-commons-java.jar", "com.mchange"),
            backend("HikariCP.jar", "com.zaxxer.hikari"),
            backend("commons-dbcp.jar", "org.apache.commons.dbcp", "org.apache.commons.dbcp2"),
            backend("tomcat-jdbc.jar", "org.apache.tomcat.jdbc"),
            backend("hibernate-core.jar", "org.hibernate"),
            backend("spring-jdbc.jar", "org.springframework.jdbc"),
            backend("spring-web.jar", "org.springframework.web", "org.springframework.http"),
            local("Spring's jars", "org.springframework"));

    private Libraries() {}

    /** The library of a class or a package, named with dots or with slashes. Null if it is not known. */
    static Library of(String name) {
        String dotted = name.replace('/', '.') + ".";
        for (Library library : KNOWN) {
            for (String prefix : library.packages()) if (dotted.startsWith(prefix + ".")) return library;
        }
        return null;
    }

    static String jarOf(String name) {
        Library library = of(name);
        return library == null ? null : library.jar();
    }
}
