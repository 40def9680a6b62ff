<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.splaylist</groupId>
    <artifactId>splaylist-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>splaylist-fuzz</artifactId>
  <name>splaylist fuzz</name>
  <description>jqwik properties and JQF targets.</description>

  <dependencies>
    <dependency>
      <groupId>org.splaylist</groupId>
      <artifactId>splaylist</artifactId>
    </dependency>
    <dependency>
      <groupId>org.splaylist</groupId>
      <artifactId>splaylist-specs</artifactId>
    </dependency>
    <dependency>
      <groupId>org.splaylist</groupId>
      <artifactId>splaylist-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>edu.berkeley.cs.jqf</groupId>
      <artifactId>jqf-fuzz</artifactId>
      <version>2.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.vintage</groupId>
      <artifactId>junit-vintage-engine</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <!-- JQF is guided by the coverage of the product, not of its checkers. -->
            <janala.excludes>org/splaylist/specs/,org/splaylist/Probe,org/splaylist/Links,org/splaylist/AtRest</janala.excludes>
            <useFastCoverageInstrumentation>true</useFastCoverageInstrumentation>
            <jqf.ei.QUIET_MODE>true</jqf.ei.QUIET_MODE>
            <!-- Else JQF pads every input with random bytes, and no trace would be accepted. -->
            <jqf.ei.GENERATE_EOF_WHEN_OUT>true</jqf.ei.GENERATE_EOF_WHEN_OUT>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
