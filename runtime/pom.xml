<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.closedform</groupId>
    <artifactId>closedform-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>closedform-runtime</artifactId>
  <name>ClosedForm runtime</name>
  <description>The annotations, and what generated evaluators call.</description>

  <build>
    <plugins>
      <!-- These classes hold only the nullness mark, which jdeps would report as missing. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>**/package-info.class</exclude>
          </excludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
