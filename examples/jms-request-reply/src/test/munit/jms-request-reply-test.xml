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

    <munit:config name="jms-request-reply-test.xml"/>

    <munit:test name="gets-its-answer-over-the-queue">
        <munit:enable-flow-sources>
            <munit:enable-flow-source value="answer-quote"/>
        </munit:enable-flow-sources>
        <munit:execution>
            <munit:set-event>
                <munit:attributes value="#[{ queryParams: { product: 'Mug', quantity: '6' } }]"/>
            </munit:set-event>
            <flow-ref name="ask-for-quote"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[payload.total]" expected="#[18]"/>
        </munit:validation>
    </munit:test>

    <munit:test name="prices-a-known-product">
        <munit:execution>
            <munit:set-event>
                <munit:payload value="#[output application/json --- { product: 'Kettle', quantity: 2 }]" mediaType="application/json"/>
            </munit:set-event>
            <flow-ref name="answer-quote"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-equals actual="#[payload.total]" expected="#[49]"/>
        </munit:validation>
    </munit:test>

    <munit:test name="has-no-price-for-an-unknown-product">
        <munit:execution>
            <munit:set-event>
                <munit:payload value="#[output application/json --- { product: 'Sofa', quantity: 1 }]" mediaType="application/json"/>
            </munit:set-event>
            <flow-ref name="answer-quote"/>
        </munit:execution>
        <munit:validation>
            <munit-tools:assert-that expression="#[payload.total]" is="#[MunitTools::nullValue()]"/>
        </munit:validation>
    </munit:test>
</mule>
