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

    <munit:config name="soap-call-test.xml"/>
    <munit:dynamic-port propertyName="http.port"/>

    <munit:test name="calls-the-service">
        <munit:enable-flow-sources>
            <munit:enable-flow-source value="stock-service"/>
        </munit:enable-flow-sources>
        <munit:execution>
            <munit:set-event>
                <munit:attributes value="#[{ queryParams: { product: 'Mug' } }]"/>
            </munit:set-event>
            <flow-ref name="check-stock"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[payload.product]" expected="#['Mug']"/>
            <munit-tools:assert-equals actual="#[payload.available]" expected="#[120]"/>
        </munit:validation>
    </munit:test>

    <munit:test name="has-none-of-an-unknown-product">
        <munit:enable-flow-sources>
            <munit:enable-flow-source value="stock-service"/>
        </munit:enable-flow-sources>
        <munit:execution>
            <munit:set-event>
                <munit:attributes value="#[{ queryParams: { product: 'Sofa' } }]"/>
            </munit:set-event>
            <flow-ref name="check-stock"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[payload.available]" expected="#[0]"/>
        </munit:validation>
    </munit:test>

    <munit:test name="turns-the-reply-into-json">
        <munit:behavior>
            <munit-tools:mock-when processor="wsc:consume">
                <munit-tools:then-return>
                    <munit-tools:payload value="#[{ body: { getStockResponse: { product: 'Kettle', available: '8' } } }]"/>
                </munit-tools:then-return>
            </munit-tools:mock-when>
        </munit:behavior>
        <munit:execution>
            <munit:set-event>
                <munit:attributes value="#[{ queryParams: { product: 'Kettle' } }]"/>
            </munit:set-event>
            <flow-ref name="check-stock"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[payload.available]" expected="#[8]"/>
        </munit:validation>
    </munit:test>

    <munit:test name="counts-the-shelf">
        <munit:execution>
            <munit:set-event>
                <munit:payload value="#[{ body: { getStock: { product: 'Kettle' } } }]"/>
            </munit:set-event>
            <flow-ref name="getStock:\stock"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[read(payload.body, 'application/xml').getStockResponse.available]" expected="#['8']"/>
        </munit:validation>
    </munit:test>
</mule>
