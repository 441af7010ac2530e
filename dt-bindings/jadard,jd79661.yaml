# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/jadard,jd79661.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels on the Jadard JD79661 and other multicolour controllers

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
              - gooddisplay,gdey0420f51
              - waveshare,epd5in79g
          - const: himax,hx8717
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gdem0154f51h
              - waveshare,epd1in54g
          - const: jadard,jd79660
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-2in13-jd79661
              - gooddisplay,gdey0213f51
              - pimoroni,inky-phat-jd79661
              - waveshare,epd2in13g
          - const: jadard,jd79661
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gdem075f52
              - waveshare,epd10in85g
              - waveshare,epd5in83g
              - waveshare,epd7in5h
          - const: jadard,jd79665
      - minItems: 1
        items:
          - enum:
              - adafruit,eink-3in52-jd79667
              - gooddisplay,gdem035f51
              - gooddisplay,gdey0266f51h
              - gooddisplay,gdey029f51h
              - waveshare,epd2in15g
              - waveshare,epd2in66g
              - waveshare,epd2in9g
              - waveshare,epd3in5g
          - const: jadard,jd79667
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gdem042f52
              - pimoroni,inky-what-jd79668
              - waveshare,epd4in2g
          - const: jadard,jd79668
      - minItems: 1
        items:
          - enum:
              - gooddisplay,gdeh0576t81
              - gooddisplay,gdem0397f81
              - gooddisplay,gdey116f51
              - waveshare,epd10in2g
              - waveshare,epd3in97g
          - const: solomon,ssd2677
      - minItems: 1
        items:
          - enum:
              - pimoroni,inky-what-ssd2683
          - const: solomon,ssd2683
      - enum:
          - eink,spectra-8in1
          - gooddisplay,gdem037f51
          - gooddisplay,gdep040e01
          - gooddisplay,gdep073e01
          - gooddisplay,gdey0213f52
          - gooddisplay,gdey0266f52h
          - gooddisplay,gdey073d46
          - pimoroni,inky-impression-7in3
          - pimoroni,inky-spectra-13in3
          - pimoroni,inky-spectra-4in0
          - pimoroni,inky-spectra-7in3
          - seeed,t133a01
          - waveshare,epd13in3e
          - waveshare,epd1in64g
          - waveshare,epd2in13g-v2
          - waveshare,epd2in36g
          - waveshare,epd3in0g
          - waveshare,epd3in6e
          - waveshare,epd3in7g
          - waveshare,epd4in0e
          - waveshare,epd4in37g
          - waveshare,epd7in3e
          - waveshare,epd7in3f
          - waveshare,epd7in3g

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd2in13g", "jadard,jd79661";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
        };
    };
