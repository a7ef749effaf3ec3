<?xml version="1.0" encoding="UTF-8"?>
<mule xmlns="http://www.mulesoft.org/schema/mule/core"
    xmlns:doc="http://www.mulesoft.org/schema/mule/documentation"
    xmlns:file="http://www.mulesoft.org/schema/mule/file"
    xmlns:munit="http://www.mulesoft.org/schema/mule/munit"
    xmlns:munit-tools="http://www.mulesoft.org/schema/mule/munit-tools"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="
        http://www.mulesoft.org/schema/mule/core http://www.mulesoft.org/schema/mule/core/current/mule.xsd
        http://www.mulesoft.org/schema/mule/file http://www.mulesoft.org/schema/mule/file/current/mule-file.xsd
        http://www.mulesoft.org/schema/mule/munit http://www.mulesoft.org/schema/mule/munit/current/mule-munit.xsd
        http://www.mulesoft.org/schema/mule/munit-tools http://www.mulesoft.org/schema/mule/munit-tools/current/mule-munit-tools.xsd">

    <munit:config name="folder-sorting-test.xml"/>

    <munit:test name="takes-only-reports">
        <munit:execution>
            <file:write config-ref="disk" path="#['${munit.temporary.directory}/sales.csv']">
                <file:content>#['region,total']</file:content>
            </file:write>
            <file:write config-ref="disk" path="#['${munit.temporary.directory}/empty.csv']">
                <file:content>#['']</file:content>
            </file:write>
            <file:write config-ref="disk" path="#['${munit.temporary.directory}/logo.svg']">
                <file:content>#['a drawing']</file:content>
            </file:write>
            <file:list config-ref="disk" directoryPath="${munit.temporary.directory}" matcher="reports"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[payload map $.attributes.fileName]" expected="#[['sales.csv']]"/>
        </munit:validation>
    </munit:test>

    <munit:test name="takes-only-images">
        <munit:execution>
            <file:write config-ref="disk" path="#['${munit.temporary.directory}/logo.svg']">
                <file:content>#['a drawing']</file:content>
            </file:write>
            <file:write config-ref="disk" path="#['${munit.temporary.directory}/sales.csv']">
                <file:content>#['region,total']</file:content>
            </file:write>
            <file:list config-ref="disk" directoryPath="${munit.temporary.directory}" matcher="images"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[payload map $.attributes.fileName]" expected="#[['logo.svg']]"/>
        </munit:validation>
    </munit:test>

    <munit:test name="logs-each-sorted-report">
        <munit:execution>
            <munit:set-event>
                <munit:payload value="region,total&#10;North,1200" mediaType="application/csv"/>
                <munit:attributes value="#[{ fileName: 'sales.csv' }]"/>
            </munit:set-event>
            <flow-ref name="sort-reports"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:verify-call processor="logger" times="1">
                <munit-tools:with-attributes>
                    <munit-tools:with-attribute attributeName="message" whereValue="Sorted sales.csv into reports"/>
                </munit-tools:with-attributes>
            </munit-tools:verify-call>
        </munit:validation>
    </munit:test>

    <munit:test name="logs-each-sorted-image">
        <munit:execution>
            <munit:set-event>
                <munit:payload value="&lt;svg xmlns='http://www.w3.org/2000/svg'/>" mediaType="application/xml"/>
                <munit:attributes value="#[{ fileName: 'logo.svg' }]"/>
            </munit:set-event>
            <flow-ref name="sort-images"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:verify-call processor="logger" times="1">
                <munit-tools:with-attributes>
                    <munit-tools:with-attribute attributeName="message" whereValue="Sorted logo.svg into images"/>
                </munit-tools:with-attributes>
            </munit-tools:verify-call>
        </munit:validation>
    </munit:test>
</mule>
