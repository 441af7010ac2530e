# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc8151.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels on the UltraChip UC8151 and its relatives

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
              - adafruit,eink-2in7-ek79686-red
          - const: fitipower,ek79686
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gdew0154z04
              - waveshare,epd1in54b-v1
          - const: gooddisplay,il0376f
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-2in7-il91874-red
              - gooddisplay,gdew027c44
              - gooddisplay,gdew027w3
              - waveshare,epd2in7-v1
              - waveshare,epd2in7b-v1
          - const: gooddisplay,il91874
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gdem1085t51
              - waveshare,epd10in85
          - const: jadard,jd79686
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-1in54-il0373-red
              - adafruit,eink-2in13-il0373-flex
              - adafruit,eink-2in13-il0373-red
              - adafruit,eink-2in9-il0373-red
              - adafruit,eink-2in9-uc8151d-flex
              - gooddisplay,gdeh029z13
              - gooddisplay,gdew0154m10
              - gooddisplay,gdew0213i5f
              - gooddisplay,gdew0213m21
              - gooddisplay,gdew0213t5d
              - gooddisplay,gdew0213z16
              - gooddisplay,gdew0213z19
              - gooddisplay,gdew026m01
              - gooddisplay,gdew029i6fd
              - gooddisplay,gdew029m06
              - gooddisplay,gdew029t5d
              - gooddisplay,gdew029z10
              - waveshare,epd1in54-des
              - waveshare,epd1in54c
              - waveshare,epd2in13-des
              - waveshare,epd2in13b-v3
              - waveshare,epd2in13bc
              - waveshare,epd2in13c
              - waveshare,epd2in13d
              - waveshare,epd2in9-des
              - waveshare,epd2in9b-v3
              - waveshare,epd2in9bc
              - waveshare,epd2in9c
              - waveshare,epd2in9d
              - weifeng,wf0154t8
          - const: ultrachip,uc8151
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gdew0371w7
          - const: ultrachip,uc8171
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gdew0102t4
              - waveshare,epd1in02
          - const: ultrachip,uc8175
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-4in2-il0398-red
              - gooddisplay,gdeq042z21
              - gooddisplay,gdew042m01
              - gooddisplay,gdew042t2
              - gooddisplay,gdew042z15
              - waveshare,epd4in2-v1
              - waveshare,epd4in2b-v2-old
              - waveshare,epd4in2b-v2-uc
              - waveshare,epd4in2bc
              - waveshare,epd4in2c
          - const: ultrachip,uc8176
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-5in83-uc8179
              - adafruit,eink-5in83-uc8179-red
              - adafruit,eink-7in5-uc8179
              - adafruit,eink-7in5-uc8179-red
              - gooddisplay,gdeq0583t31
              - gooddisplay,gdeq0583z31
              - gooddisplay,gdew0583t8
              - gooddisplay,gdew0583z83
              - gooddisplay,gdew075t7
              - gooddisplay,gdew075z08
              - gooddisplay,gdew1248t3
              - gooddisplay,gdey075t7
              - gooddisplay,gdey075z08
              - gooddisplay,gdey1248z51
              - waveshare,epd12in48
              - waveshare,epd12in48b
              - waveshare,epd12in48b-v2
              - waveshare,epd5in83-v2
              - waveshare,epd5in83b-v2
              - waveshare,epd7in5-v2
              - waveshare,epd7in5-v2-old
              - waveshare,epd7in5b-v2
              - waveshare,epd7in5b-v2-old
          - const: ultrachip,uc8179
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-3in7-uc8253
              - adafruit,eink-3in7-uc8253-red
              - gooddisplay,gdeq031t10
              - gooddisplay,gdey037t03
              - waveshare,epd3in52
              - waveshare,epd3in52b
          - const: ultrachip,uc8253
      - minItems: 1
        items:
          - enum:
              - dke,depg0420bnu
          - const: ultrachip,uc8276
      - enum:
          - dke,depg0583bn
          - waveshare,epd4in37b
          - waveshare,epd5in84

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "dke,depg0420bnu", "ultrachip,uc8276";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
        };
    };
