# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ite,it8951.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels behind ITE's IT8951

maintainers:
  - The epaper-drm developers <epaper-drm@example.org>

description:
  The controller tells the size of its glass, so MISO must be wired. busy-gpios
  is its HRDY line, which is low while it is busy.

allOf:
  - $ref: epaper-common.yaml#

properties:
  compatible:
    oneOf:
      - enum:
          - ite,it8951

  dc-gpios: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "ite,it8951";
            reg = <0>;
            spi-max-frequency = <12500000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
        };
    };
