// SPDX-License-Identifier: GPL-2.0-only
/* The board's GPIO bank, and its temperature sensor. */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irq_work.h>
#include <linux/irqdomain.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/thermal.h>

#include "board.h"

static bool sleeping_bank, no_interrupts, one_edge_only;
module_param(sleeping_bank, bool, 0444);
MODULE_PARM_DESC(sleeping_bank, "The bank is behind a slow bus, like an I2C expander");
module_param(no_interrupts, bool, 0444);
MODULE_PARM_DESC(no_interrupts, "The bank has no interrupts");
module_param(one_edge_only, bool, 0444);
MODULE_PARM_DESC(one_edge_only, "Like Amlogic's GXL, the bank refuses to interrupt on both edges");

/* Outside the board's lock, since a handler may read the pin. */
static void raise_interrupts(struct irq_work *work)
{
	for (int pin = 0; pin < BOARD_PINS; pin++)
		if (test_and_clear_bit(pin, &board.pending_irqs))
			generic_handle_irq_safe(board.first_irq + pin);
}

static DEFINE_IRQ_WORK(interrupt_work, raise_interrupts);

struct sim_panel *board_before(struct board_socket *socket)
{
	if (socket->panel)
		panel_advance(socket->panel, ktime_to_us(ktime_get_boottime()));
	return socket->panel;
}

/* The chips whose BUSY is wired to a pin. */
static int chips_on(const struct board_socket *socket, int pin)
{
	int mask = 0;

	for_each_chip(sim, socket->panel)
		mask |= (socket->busy[sim->index] == pin) << sim->index;
	return mask;
}

void board_after(struct board_socket *socket)
{
	s64 next = panel_next_change(socket->panel);

	for_each_chip(sim, socket->panel) {
		int pin = socket->busy[sim->index];
		bool level = panel_busy_pin(socket->panel, chips_on(socket, pin));

		if (level != socket->busy_levels[sim->index] && board.first_irq) {
			socket->interrupts++;
			set_bit(pin, &board.pending_irqs);
			irq_work_queue(&interrupt_work);
		}
		socket->busy_levels[sim->index] = level;
	}
	if (next != SIM_NEVER)
		hrtimer_start(&socket->timer, next * NSEC_PER_USEC, HRTIMER_MODE_ABS);
}

bool board_level(int pin)
{
	if (board.outputs[pin])
		return board.levels[pin];
	return board.driven[pin] ? board.inputs[pin] : board.pulled_up[pin];
}

/* A negative level lets the pin go. */
void board_drive_input(int pin, int level)
{
	bool before = board_level(pin);

	board.driven[pin] = level >= 0;
	board.inputs[pin] = level > 0;
	if (board_level(pin) != before && board.first_irq) {
		set_bit(pin, &board.pending_irqs);
		irq_work_queue(&interrupt_work);
	}
}

static bool is_low(int pin)
{
	return board.outputs[pin] && !board.levels[pin];
}

/* Reset and the chip selects have a pull-up, and the power switch a pull-down. */
void board_drive_pins(struct board_socket *socket)
{
	struct sim_panel *panel = board_before(socket);
	int selected = 0;

	if (!panel)
		return;
	for_each_chip(sim, panel) {
		sim_supply(sim, socket->power < 0 ||
			   (board.outputs[socket->power] && board.levels[socket->power]));
		sim_reset_pin(sim, !is_low(socket->reset[sim->index]));
		if (board.outputs[socket->busy[sim->index]])
			sim_violation(sim, "contention", "the host drives the BUSY line");
		selected |= is_low(socket->select[sim->index]) << sim->index;
	}
	if (panel->glass->selects)
		panel_select(panel, selected);
	board_after(socket);
}

static void take_time(void)
{
	if (sleeping_bank)
		usleep_range(200, 250);
}

static int configure(unsigned int pin, bool output, int level)
{
	take_time();
	guard(spinlock_irqsave)(&board.lock);
	board.outputs[pin] = output;
	board.levels[pin] = level;
	for (int i = 0; i < BOARD_SOCKETS; i++)
		board_drive_pins(&board.sockets[i]);
	return 0;
}

static int bank_input(struct gpio_chip *chip, unsigned int pin)
{
	return configure(pin, false, 0);
}

static int bank_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	return configure(pin, true, level);
}

#ifdef SIM_GPIO_SET_IS_VOID
static void bank_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	bank_output(chip, pin, level);
}
#else
#define bank_set bank_output
#endif

static int bank_direction(struct gpio_chip *chip, unsigned int pin)
{
	return board.outputs[pin] ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int bank_get(struct gpio_chip *chip, unsigned int pin)
{
	take_time();
	guard(spinlock_irqsave)(&board.lock);
	for (int i = 0; i < BOARD_SOCKETS; i++) {
		struct board_socket *socket = &board.sockets[i];
		int mask = board_before(socket) ? chips_on(socket, pin) : 0;

		if (!mask)
			continue;
		socket->busy_reads++;
		for_each_chip(sim, socket->panel) {
			if (sim->refreshing && socket->fail_reads) {
				socket->fail_reads--;
				return -EREMOTEIO;
			}
		}
		for_each_chip(sim, socket->panel)
			if (mask >> sim->index & 1)
				sim_host_reads_busy(sim);
		board_after(socket);
		return socket->busy_levels[__ffs(mask)];
	}
	return board_level(pin);
}

static int bank_set_config(struct gpio_chip *chip, unsigned int pin, unsigned long config)
{
	if (pinconf_to_config_param(config) != PIN_CONFIG_BIAS_PULL_UP)
		return -ENOTSUPP;
	board.pulled_up[pin] = true;
	return 0;
}

/* As on a Raspberry Pi, a pin that is given back becomes an input. */
static void bank_free(struct gpio_chip *chip, unsigned int pin)
{
	board.pulled_up[pin] = false;
	bank_input(chip, pin);
}

static int bank_to_irq(struct gpio_chip *chip, unsigned int pin)
{
	return board.first_irq + pin;
}

static void drop_interrupts(void *domain)
{
	irq_work_sync(&interrupt_work);
	irq_domain_remove(domain);
	board.first_irq = 0;
}

static int set_edge(struct irq_data *data, unsigned int type)
{
	return one_edge_only && type == IRQ_TYPE_EDGE_BOTH ? -EINVAL : 0;
}

static int add_interrupts(struct device *dev)
{
	static struct irq_chip chip;
	int first = devm_irq_alloc_descs(dev, -1, 1, BOARD_PINS, NUMA_NO_NODE);
	struct irq_domain *domain;

	if (first < 0)
		return first;
	chip = dummy_irq_chip;
	chip.irq_set_type = set_edge;
	for (int irq = first; irq < first + BOARD_PINS; irq++) {
		irq_set_chip_and_handler(irq, &chip, handle_simple_irq);
		irq_clear_status_flags(irq, IRQ_NOREQUEST);
	}
	/* For devices that name their interrupt in the device tree. */
	domain = irq_domain_create_legacy(dev_fwnode(dev), BOARD_PINS, first, 0,
					  &irq_domain_simple_ops, NULL);
	if (!domain)
		return -ENOMEM;
	board.first_irq = first;
	return devm_add_action_or_reset(dev, drop_interrupts, domain);
}

static int zone_temperature(struct thermal_zone_device *zone, int *millicelsius)
{
	atomic_inc(&board.room_reads);
	*millicelsius = READ_ONCE(board.millicelsius);
	return 0;
}

static void drop_zone(void *zone)
{
	thermal_zone_device_unregister(zone);
}

static int add_zone(struct device *dev)
{
	static const struct thermal_zone_device_ops ops = { .get_temp = zone_temperature };
	static const struct thermal_zone_params params = { .no_hwmon = true };
	struct thermal_zone_device *zone;

	zone = thermal_tripless_zone_device_register("room", NULL, &ops, &params);
	if (IS_ERR(zone))
		return PTR_ERR(zone);
	return devm_add_action_or_reset(dev, drop_zone, zone) ?: thermal_zone_device_enable(zone);
}

static int bank_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;
	*chip = (struct gpio_chip) {
		.label = "epaper-sim",
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = BOARD_PINS,
		.can_sleep = sleeping_bank,
		.get_direction = bank_direction,
		.direction_input = bank_input,
		.direction_output = bank_output,
		.get = bank_get,
		.set = bank_set,
		.set_config = bank_set_config,
		.free = bank_free,
		.to_irq = no_interrupts ? NULL : bank_to_irq,
	};
	return (no_interrupts ? 0 : add_interrupts(dev)) ?: add_zone(dev) ?:
	       devm_gpiochip_add_data(dev, chip, NULL);
}

static const struct of_device_id bank_ids[] = { { .compatible = "epaper-sim-gpio" }, {} };

struct platform_driver board_gpio_driver = {
	.driver = { .name = "epaper-sim-gpio", .of_match_table = bank_ids },
	.probe = bank_probe,
};
