// A sheet with a menu and a select from Radix, and a form from react-hook-form. None of them knows of navchart.
import { useFlow, useLeaveGuard } from 'navchart/react';
import { DropdownMenu, Select } from 'radix-ui';
import { Controller, useForm } from 'react-hook-form';
import { addressPicker } from './address-picker.ts';
import './addresses.css';

const SAVED = ['1 Mill Lane', '22 Harbour Road'];
const COUNTRIES = ['England', 'Northern Ireland', 'Scotland', 'Wales'];

function AddressMenu({ address, onPick, onCopy }: { address: string; onPick: () => void; onCopy: () => void }) {
  return (
    <DropdownMenu.Root>
      <DropdownMenu.Trigger aria-label={`More for ${address}`}>⋯</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="popup" align="end" sideOffset={4}>
          <DropdownMenu.Item onSelect={onPick}>Use this address</DropdownMenu.Item>
          <DropdownMenu.Item onSelect={onCopy}>Edit a copy</DropdownMenu.Item>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

function CountrySelect({ value, onChange }: { value: string; onChange: (country: string) => void }) {
  return (
    <Select.Root value={value} onValueChange={onChange}>
      <Select.Trigger id="country">
        <Select.Value />
        <Select.Icon />
      </Select.Trigger>
      <Select.Portal>
        <Select.Content className="popup" position="popper" sideOffset={4}>
          {COUNTRIES.map((country) => (
            <Select.Item key={country} value={country}>
              <Select.ItemText>{country}</Select.ItemText>
            </Select.Item>
          ))}
        </Select.Content>
      </Select.Portal>
    </Select.Root>
  );
}

export function Addresses() {
  const [, send] = useFlow(addressPicker, () => null);
  const pick = (address: string) => send({ type: 'pick', address });
  const form = useForm({ defaultValues: { street: '', country: 'England' } });
  // Picking ends the flow, and a flow's own transition meets no leave guard.
  useLeaveGuard(form.formState.isDirty, { title: 'Discard this address?' });

  return (
    <div className="addresses">
      {SAVED.map((address) => (
        <p key={address}>
          <button onClick={() => pick(address)}>{address}</button>
          <AddressMenu
            address={address}
            onPick={() => pick(address)}
            onCopy={() => form.setValue('street', address, { shouldDirty: true })}
          />
        </p>
      ))}
      <form onSubmit={form.handleSubmit(({ street, country }) => pick(`${street}, ${country}`))}>
        <h2>Somewhere else</h2>
        <label htmlFor="street">Street</label>
        <input id="street" required {...form.register('street')} />
        <label htmlFor="country">Country</label>
        <Controller
          name="country"
          control={form.control}
          render={({ field }) => <CountrySelect value={field.value} onChange={field.onChange} />}
        />
        <button>Deliver here</button>
      </form>
    </div>
  );
}
