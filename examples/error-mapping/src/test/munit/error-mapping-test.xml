<?xml version="1.0" encoding="UTF-8"?>
<mule xmlns="http://www.mulesoft.org/schema/mule/core"
    xmlns:doc="http://www.mulesoft.org/schema/mule/documentation"
    xmlns:munit="http://www.mulesoft.org/schema/mule/munit"
    xmlns:munit-tools="http://www.mulesoft.org/schema/mule/munit-tools"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="
        http://www.mulesoft.org/schema/mule/core http://www.mulesoft.org/schema/mule/core/current/mule.xsd
        http://www.mulesoft.org/schema/mule/munit http://www.mulesoft.org/schema/mule/munit/current/mule-munit.xsd
        http://www.mulesoft.org/schema/mule/munit-tools http://www.mulesoft.org/schema/mule/munit-tools/current/mule-munit-tools.xsd">

    <munit:config name="error-mapping-test.xml"/>
    <munit:dynamic-port propertyName="http.port"/>

    <munit:test name="makes-an-offer">
        <munit:enable-flow-sources>
            <munit:enable-flow-source value="serve-records"/>
        </munit:enable-flow-sources>
        <munit:execution>
            <munit:set-event>
                <munit:attributes value="#[{ queryParams: { customer: '1', product: '1' } }]"/>
            </munit:set-event>
            <flow-ref name="make-offer"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[payload.price]" expected="#[24.5]"/>
        </munit:validation>
    </munit:test>

    <munit:test name="refuses-an-unknown-customer">
        <munit:enable-flow-sources>
            <munit:enable-flow-source value="serve-records"/>
        </munit:enable-flow-sources>
        <munit:execution>
            <munit:set-event>
                <munit:attributes value="#[{ queryParams: { customer: '9', product: '1' } }]"/>
            </munit:set-event>
            <flow-ref name="make-offer"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[vars.status]" expected="#[403]"/>
        </munit:validation>
    </munit:test>

    <munit:test name="reports-an-unknown-product">
        <munit:enable-flow-sources>
            <munit:enable-flow-source value="serve-records"/>
        </munit:enable-flow-sources>
        <munit:execution>
            <munit:set-event>
                <munit:attributes value="#[{ queryParams: { customer: '1', product: '9' } }]"/>
            </munit:set-event>
            <flow-ref name="make-offer"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[vars.status]" expected="#[404]"/>
        </munit:validation>
    </munit:test>

    <munit:test name="offers-what-the-records-say">
        <munit:behavior>
            <munit-tools:mock-when processor="http:request">
                <munit-tools:with-attributes>
                    <munit-tools:with-attribute attributeName="doc:name" whereValue="Find customer"/>
                </munit-tools:with-attributes>
                <munit-tools:then-return>
                    <munit-tools:variables>
                        <munit-tools:variable key="customer" value="#[{ name: 'Harbour Cafe' }]"/>
                    </munit-tools:variables>
                </munit-tools:then-return>
            </munit-tools:mock-when>
            <munit-tools:mock-when processor="http:request">
                <munit-tools:with-attributes>
                    <munit-tools:with-attribute attributeName="doc:name" whereValue="Find product"/>
                </munit-tools:with-attributes>
                <munit-tools:then-return>
                    <munit-tools:variables>
                        <munit-tools:variable key="product" value="#[{ name: 'Kettle', price: 24.5 }]"/>
                    </munit-tools:variables>
                </munit-tools:then-return>
            </munit-tools:mock-when>
        </munit:behavior>
        <munit:execution>
            <flow-ref name="make-offer"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[payload.to]" expected="#['Harbour Cafe']"/>
        </munit:validation>
    </munit:test>

    <munit:test name="finds-a-product">
        <munit:execution>
            <munit:set-event>
                <munit:attributes value="#[{ uriParams: { kind: 'products', id: '1' } }]"/>
            </munit:set-event>
            <flow-ref name="serve-records"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[payload.name]" expected="#['Kettle']"/>
        </munit:validation>
    </munit:test>
</mule>
