# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1680.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels on the Solomon SSD1680 and its relatives

maintainers:
  - The epaper-drm developers <epaper-drm@example.org>

description: BUSY is active high on these controllers.

allOf:
  - $ref: epaper-common.yaml#

properties:
  compatible:
    oneOf:
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gde0213b1
              - waveshare,epd2in13-v1
          - const: gooddisplay,il3895
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-1in54-ssd1608
              - gooddisplay,gdeh029a1
              - gooddisplay,gdep015oc1
              - waveshare,epd1in54-v1
              - waveshare,epd2in9-v1
          - const: solomon,ssd1608
      - minItems: 1
        items:
          - enum:
              - pimoroni,inky-what-black
              - pimoroni,inky-what-red
              - pimoroni,inky-what-red-ht
              - pimoroni,inky-what-yellow
          - const: solomon,ssd1619
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-2in13-ssd1675
              - adafruit,eink-2in13-ssd1675b
              - gooddisplay,gdeh0213b72
              - gooddisplay,gdeh0213b73
              - midas,mde0154a
              - pimoroni,inky-phat-black
              - pimoroni,inky-phat-red
              - pimoroni,inky-phat-red-ht
              - pimoroni,inky-phat-yellow
              - waveshare,epd2in13-v2
          - const: solomon,ssd1675
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-4in26-ssd1677
              - eink,ed037tc1
              - gooddisplay,gdeh075z90
              - gooddisplay,gdeh116t91
              - gooddisplay,gdem0397t81
              - gooddisplay,gdem102t91
              - gooddisplay,gdem133t91
              - gooddisplay,gdem133z91
              - gooddisplay,gdeq0426t82
              - gooddisplay,gdey116z91
              - waveshare,epd10in2b
              - waveshare,epd13in3b
              - waveshare,epd13in3k
              - waveshare,epd3in7
              - waveshare,epd3in97
              - waveshare,epd4in26
              - waveshare,epd5in0
              - waveshare,epd7in5-hd
              - waveshare,epd7in5b-hd
          - const: solomon,ssd1677
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-2in13-ssd1680
              - adafruit,eink-2in13-ssd1680-legacy
              - adafruit,eink-2in13-ssd1680-red
              - adafruit,eink-2in13-ssd1680-red-rw
              - adafruit,eink-2in13-ssd1680b
              - adafruit,eink-2in66-ssd1680
              - adafruit,eink-2in66-ssd1680-red
              - adafruit,eink-2in9-ssd1680
              - adafruit,eink-2in9-ssd1680-red
              - dke,depg0213bn
              - dke,depg0266bn
              - dke,depg0290bs
              - gooddisplay,gdem0213b74
              - gooddisplay,gdem029c90
              - gooddisplay,gdem029t94
              - gooddisplay,gdem029t94-v2
              - gooddisplay,gdey0213b74
              - gooddisplay,gdey0213z98
              - gooddisplay,gdey0266t90
              - gooddisplay,gdey0266z90
              - gooddisplay,gdey027t91
              - gooddisplay,gdey029t94
              - pimoroni,inky-phat-ssd1608-black
              - pimoroni,inky-phat-ssd1608-red
              - pimoroni,inky-phat-ssd1608-yellow
              - waveshare,epd2in13-v3
              - waveshare,epd2in13-v4
              - waveshare,epd2in13b-v4
              - waveshare,epd2in15b
              - waveshare,epd2in66
              - waveshare,epd2in66b
              - waveshare,epd2in7-v2
              - waveshare,epd2in7b-v2
              - waveshare,epd2in9-v2
              - waveshare,epd2in9b-v4
          - const: solomon,ssd1680
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-1in54-ssd1681
              - adafruit,eink-1in54-ssd1681-red
              - dke,depg0150bn
              - gooddisplay,gdeh0154d67
              - gooddisplay,gdeh0154z90
              - gooddisplay,gdem0122t61
              - gooddisplay,gdey0154d67
              - waveshare,epd1in54-v2
              - waveshare,epd1in54b-v2
          - const: solomon,ssd1681
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-4in2-ssd1683
              - adafruit,eink-4in2-ssd1683-red
              - gooddisplay,gdey042t81
              - gooddisplay,gdey042z98
              - gooddisplay,gdey0579t93
              - gooddisplay,gdey0579z93
              - gooddisplay,gye042a87
              - pimoroni,inky-what-ssd1683-black
              - pimoroni,inky-what-ssd1683-red
              - pimoroni,inky-what-ssd1683-yellow
              - waveshare,epd4in2-v2
              - waveshare,epd4in2b-v2-ssd
              - waveshare,epd5in79
              - waveshare,epd5in79b
          - const: solomon,ssd1683
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gdey029t71h
          - const: solomon,ssd1685

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd2in13-v4", "solomon,ssd1680";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        };
    };
