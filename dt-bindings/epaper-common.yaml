# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/epaper-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of SPI e-paper panels

maintainers:
  - The epaper-drm developers <epaper-drm@example.org>

description: |
  A node stands for a controller chip together with the glass that it is bonded
  to. Its first compatible names the panel, and the second the controller, where
  that is known. The driver needs the first, since waveforms and voltages belong
  to the glass. The panel's name alone is also accepted.

  The properties shared with panel/panel-common.yaml mean the same here. That
  schema is not included, because it allows only one reset line, and panels with
  four controllers have two.

properties:
  reg:
    maxItems: 1

  spi-max-frequency: true

  spi-3wire:
    $ref: /schemas/types.yaml#/definitions/flag
    description:
      The data line can turn round, so the controller can be read. This also
      needs dc-gpios.

  reset-gpios:
    minItems: 1
    maxItems: 4
    description:
      The RST line, which is active low. A panel with several controllers may
      have several, which move together.

  dc-gpios:
    minItems: 1
    maxItems: 4
    description:
      The D/C line, asserted for data. Without it the panel must be strapped
      for the 3-line bus with 9-bit words. Several lines move together.

  busy-gpios:
    minItems: 1
    maxItems: 4
    description:
      The BUSY line, asserted while the controller is busy; or one for each
      controller, in the order of select-gpios.

  select-gpios:
    minItems: 2
    maxItems: 4
    description:
      Required for a panel whose controllers each have a chip select. Some
      commands must reach them all at once, so the driver moves these lines
      itself, and the chip select in reg must lead nowhere. The order is left
      and right; or bottom left, bottom right, top right and top left.

  enable-gpios:
    maxItems: 1
    description: The board's power switch, asserted for on.

  power-supply:
    description: The panel's supply.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    description: How far the panel is mounted counter-clockwise, in degrees.

  flip-horizontal:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The picture is seen with left and right swapped.

  flip-vertical:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The picture is seen with top and bottom swapped.

  vcom-microvolt:
    maxItems: 1
    description:
      The VCOM voltage on the panel's label. It is always negative, so the sign
      may be left out.

  thermal-zone:
    $ref: /schemas/types.yaml#/definitions/string
    description: The name of a thermal zone that measures the air around the panel.

  firmware-name:
    maxItems: 1
    description: A waveform file, for a panel that stores none or a poor one.

required:
  - compatible
  - reg
  - reset-gpios
  - busy-gpios

additionalProperties: true
