# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/eink,multicolor.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels with four, six or seven colours

maintainers:
  - The epaper-drm developers <epaper-drm@example.org>

description: BUSY is active low on these controllers.

allOf:
  - $ref: epaper-common.yaml#

properties:
  compatible:
    enum:
      - adafruit,eink-2in13-jd79661
      - adafruit,eink-3in52-jd79667
      - gooddisplay,gdeh0576t81
      - gooddisplay,gdem0154f51h
      - gooddisplay,gdem035f51
      - gooddisplay,gdem0397f81
      - gooddisplay,gdem075f52
      - gooddisplay,gdep073e01
      - gooddisplay,gdey0213f51
      - gooddisplay,gdey0266f51h
      - gooddisplay,gdey029f51h
      - gooddisplay,gdey0420f51
      - gooddisplay,gdey073d46
      - gooddisplay,gdey116f51
      - pimoroni,inky-impression-7in3
      - pimoroni,inky-phat-jd79661
      - pimoroni,inky-spectra-13in3
      - pimoroni,inky-spectra-4in0
      - pimoroni,inky-spectra-7in3
      - pimoroni,inky-what-jd79668
      - waveshare,epd10in2g
      - waveshare,epd10in85g
      - waveshare,epd13in3e
      - waveshare,epd1in54g
      - waveshare,epd1in64g
      - waveshare,epd2in13g
      - waveshare,epd2in13g-v2
      - waveshare,epd2in15g
      - waveshare,epd2in36g
      - waveshare,epd2in66g
      - waveshare,epd2in9g
      - waveshare,epd3in0g
      - waveshare,epd3in5g
      - waveshare,epd3in6e
      - waveshare,epd3in7g
      - waveshare,epd3in97g
      - waveshare,epd4in0e
      - waveshare,epd4in2g
      - waveshare,epd4in37g
      - waveshare,epd5in79g
      - waveshare,epd5in83g
      - waveshare,epd7in3e
      - waveshare,epd7in3f
      - waveshare,epd7in3g
      - waveshare,epd7in5h

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd7in3e";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
        };
    };
