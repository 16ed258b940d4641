// Each library's popups, with its default settings. The Radix ones have no z-index at all.
import Autocomplete from '@mui/material/Autocomplete';
import MuiDialog from '@mui/material/Dialog';
import MenuItem from '@mui/material/MenuItem';
import MuiSelect from '@mui/material/Select';
import TextField from '@mui/material/TextField';
import { useNavigation } from 'navchart/react';
import { Dialog, DropdownMenu, Popover, Select } from 'radix-ui';
import { useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { toast } from 'sonner';

const card = { background: 'white', padding: 12 };
const floating = { ...card, position: 'fixed', top: 300, left: 40 } as const;

export function Popups() {
  const nav = useNavigation();
  const [picked, pick] = useState('');
  const [isMuiOpen, setIsMuiOpen] = useState(false);
  const [container, setContainer] = useState<Element | null>(null);
  const own = useRef<HTMLDialogElement>(null);
  const contents = (name: string) => (
    <>
      <button onClick={() => pick(name)}>{`In ${name}`}</button>
      <button onClick={() => nav.present('sheet')}>Sheet from here</button>
    </>
  );
  return (
    <div style={{ display: 'grid', gap: 8 }}>
      <p data-testid="picked">{picked}</p>
      <button onClick={() => nav.present('sheet')}>Open the sheet</button>
      <Select.Root onValueChange={pick}>
        <Select.Trigger aria-label="Radix Select">
          <Select.Value placeholder="None" />
        </Select.Trigger>
        <Select.Portal>
          <Select.Content style={card}>
            <Select.Viewport>
              <Select.Item value="Radix Select">
                <Select.ItemText>In Radix Select</Select.ItemText>
              </Select.Item>
            </Select.Viewport>
          </Select.Content>
        </Select.Portal>
      </Select.Root>
      <DropdownMenu.Root>
        <DropdownMenu.Trigger aria-label="Radix DropdownMenu">Radix DropdownMenu</DropdownMenu.Trigger>
        <DropdownMenu.Portal>
          <DropdownMenu.Content style={card}>
            <DropdownMenu.Item onSelect={() => pick('Radix DropdownMenu')}>In Radix DropdownMenu</DropdownMenu.Item>
            <DropdownMenu.Item onSelect={() => nav.present('sheet')}>Sheet from here</DropdownMenu.Item>
          </DropdownMenu.Content>
        </DropdownMenu.Portal>
      </DropdownMenu.Root>
      <Popover.Root>
        <Popover.Trigger aria-label="Radix Popover">Radix Popover</Popover.Trigger>
        <Popover.Portal>
          <Popover.Content style={card}>{contents('Radix Popover')}</Popover.Content>
        </Popover.Portal>
      </Popover.Root>
      <Dialog.Root>
        <Dialog.Trigger aria-label="Radix Dialog">Radix Dialog</Dialog.Trigger>
        <Dialog.Portal>
          <Dialog.Overlay style={{ position: 'fixed', inset: 0 }} />
          <Dialog.Content style={floating} aria-describedby={undefined}>
            <Dialog.Title>Radix</Dialog.Title>
            {contents('Radix Dialog')}
          </Dialog.Content>
        </Dialog.Portal>
      </Dialog.Root>
      <MuiSelect value="" onChange={({ target }) => pick(target.value)} inputProps={{ 'aria-label': 'MUI Select' }}>
        <MenuItem value="MUI Select">In MUI Select</MenuItem>
      </MuiSelect>
      <Autocomplete
        options={['In MUI Autocomplete']}
        onChange={() => pick('MUI Autocomplete')}
        renderInput={(props) => <TextField {...props} label="MUI Autocomplete" />}
      />
      <button aria-label="MUI Dialog" onClick={() => setIsMuiOpen(true)}>
        Dialog
      </button>
      <MuiDialog open={isMuiOpen} onClose={() => setIsMuiOpen(false)}>
        {contents('MUI Dialog')}
      </MuiDialog>
      <button aria-label="native dialog" onClick={() => own.current!.showModal()}>
        Dialog
      </button>
      <dialog ref={own} onClose={() => pick('closed')}>
        {contents('native dialog')}
      </dialog>
      <button onClick={() => toast('Saved', { action: { label: 'Undo', onClick: () => pick('toast') } })}>Toast</button>
      <button onClick={({ currentTarget }) => setContainer(currentTarget.closest('dialog'))}>Into the dialog</button>
      <button onClick={() => setContainer(document.getElementById('portals'))}>Into the container</button>
      {container && createPortal(<div style={floating}>{contents('portal')}</div>, container)}
    </div>
  );
}

/** A portal that joins the page in the same commit as its sheet. */
export function Pinned() {
  const [clicks, setClicks] = useState(0);
  return createPortal(
    <aside aria-label="Pinned" style={{ position: 'fixed', right: 0, top: 0 }}>
      <button onClick={() => setClicks(clicks + 1)}>{`Pinned ${clicks}`}</button>
    </aside>,
    document.body,
  );
}
