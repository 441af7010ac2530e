# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc81xx.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels on UltraChip UC81xx controllers

maintainers:
  - The epaper-drm developers <epaper-drm@example.org>

description: BUSY is active low on these controllers.

allOf:
  - $ref: epaper-common.yaml#

properties:
  compatible:
    enum:
      - dke,depg0420bnu
      - waveshare,epd1in02
      - waveshare,epd1in54b-v1
      - waveshare,epd1in54c
      - waveshare,epd2in13b-v3
      - waveshare,epd2in13bc
      - waveshare,epd2in13c
      - waveshare,epd2in13d
      - waveshare,epd2in7-v1
      - waveshare,epd2in7b-v1
      - waveshare,epd2in9b-v3
      - waveshare,epd2in9bc
      - waveshare,epd2in9c
      - waveshare,epd2in9d
      - waveshare,epd3in52
      - waveshare,epd4in2-v1
      - waveshare,epd4in2b-v2-old
      - waveshare,epd4in2b-v2-uc
      - waveshare,epd4in2bc
      - waveshare,epd4in2c
      - waveshare,epd5in83-v2
      - waveshare,epd5in83b-v2
      - waveshare,epd7in5-v2
      - waveshare,epd7in5-v2-old
      - waveshare,epd7in5b-v2
      - waveshare,epd7in5b-v2-old
      - weifeng,wf0154t8

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "dke,depg0420bnu";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
        };
    };
