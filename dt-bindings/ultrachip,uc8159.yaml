# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc8159.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels on the UltraChip UC8159

maintainers:
  - The epaper-drm developers <epaper-drm@example.org>

description: BUSY is active low on these controllers.

allOf:
  - $ref: epaper-common.yaml#

properties:
  compatible:
    oneOf:
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gdep0565d90
              - gooddisplay,gdew0583t7
              - gooddisplay,gdew0583z21
              - gooddisplay,gdew075t8
              - gooddisplay,gdew075z09
              - pimoroni,inky-impression-4in0
              - pimoroni,inky-impression-5in7
              - waveshare,epd4in01f
              - waveshare,epd5in65f
              - waveshare,epd5in83-v1
              - waveshare,epd5in83bc
              - waveshare,epd5in83c
              - waveshare,epd7in5-v1
              - waveshare,epd7in5bc
              - waveshare,epd7in5c
          - const: ultrachip,uc8159

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd7in5-v1", "ultrachip,uc8159";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
        };
    };
