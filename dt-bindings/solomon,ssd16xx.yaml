# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd16xx.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels on Solomon SSD16xx controllers

maintainers:
  - The epaper-drm developers <epaper-drm@example.org>

description: BUSY is active high on these controllers.

allOf:
  - $ref: epaper-common.yaml#

properties:
  compatible:
    enum:
      - midas,mde0154a
      - waveshare,epd13in3b
      - waveshare,epd13in3k
      - waveshare,epd1in54-v1
      - waveshare,epd1in54-v2
      - waveshare,epd1in54b-v2
      - waveshare,epd2in13-v1
      - waveshare,epd2in13-v2
      - waveshare,epd2in13-v3
      - waveshare,epd2in13-v4
      - waveshare,epd2in13b-v4
      - waveshare,epd2in15b
      - waveshare,epd2in66
      - waveshare,epd2in66b
      - waveshare,epd2in7-v2
      - waveshare,epd2in7b-v2
      - waveshare,epd2in9-v1
      - waveshare,epd2in9-v2
      - waveshare,epd2in9b-v4
      - waveshare,epd3in7
      - waveshare,epd4in2-v2
      - waveshare,epd4in26
      - waveshare,epd4in2b-v2-ssd
      - waveshare,epd7in5-hd
      - waveshare,epd7in5b-hd

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd2in13-v4";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        };
    };
